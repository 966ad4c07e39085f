using System.Text;
using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Igdt.Windows;

/// <summary>
/// The file to which a run adds each window as soon as it is finished. One process has it at a time, on any of its threads.
/// </summary>
internal sealed class WindowLog : IDisposable
{
    private readonly Lock gate = new();
    private readonly string path;
    private FileStream file = null!;
    private bool hasFailed;

    /// <summary>Opens or creates it, and reads what it holds. Nothing is changed in a file that is not a log of this run.</summary>
    /// <exception cref="InputException">It is not, or cannot be written.</exception>
    public WindowLog(string path, FinishedWindows finished)
    {
        FilePaths.RequireFileName(this.path = path);
        OutputFile.Attempt(path, () => file = new(path, FileMode.OpenOrCreate, FileAccess.ReadWrite, FileShare.None, bufferSize: 0));
        try
        {
            OutputFile.Attempt(path, () => TakeUp(finished));
        }
        catch
        {
            file.Dispose();
            throw;
        }
    }

    /// <exception cref="InputException">It cannot be written.</exception>
    public void Add(string line) => OutputFile.Attempt(path, () =>
    {
        byte[] bytes = Encoding.UTF8.GetBytes(line + "\n");
        lock (gate)
        {
            // Only the last line may be left unfinished.
            if (hasFailed)
                throw new IOException("an earlier write failed");
            hasFailed = true;
            file.Write(bytes);
            file.Flush(flushToDisk: true);
            hasFailed = false;
        }
    });

    public void Dispose() => file.Dispose();

    private void TakeUp(FinishedWindows finished)
    {
        if (!file.CanSeek)
            throw new InputException(path, "a log must be an ordinary file");
        using var reader = new StreamReader(file, bufferSize: 1 << 16, leaveOpen: true);
        bool isCutOff = finished.Read(reader, path);
        if (reader.CurrentEncoding is not UTF8Encoding)
            throw new InputException(path, "a log that is to be continued must be in UTF-8");
        if (isCutOff)
            file.SetLength(StartOfLine(file.Length - 1));
        bool isOpen = StartOfLine(file.Length) < file.Length;
        file.Seek(0, SeekOrigin.End);
        if (isOpen)
            file.WriteByte((byte)'\n');
    }

    /// <summary>The position after the last line end that lies before another.</summary>
    private long StartOfLine(long end)
    {
        byte[] piece = new byte[1 << 16];
        while (end > 0)
        {
            int length = (int)Math.Min(end, piece.Length);
            file.Position = end -= length;
            file.ReadExactly(piece, 0, length);
            if (piece.AsSpan(0, length).LastIndexOf((byte)'\n') is >= 0 and var last)
                return end + last + 1;
        }

        return 0;
    }
}
