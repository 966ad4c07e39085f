using System.Text;
using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Igdt.Windows;

/// <summary>
/// The windows that some logs hold, which must all be of one run. Their lines, which are long and in no order, wait in a temporary file.
/// </summary>
/// <param name="run">The run, or null for that of the first line.</param>
/// <param name="keepsLines">Whether <see cref="Line"/> will be asked for.</param>
internal sealed class FinishedWindows(RunIdentity? run, bool keepsLines) : IDisposable
{
    private readonly Dictionary<int, (WindowResult Row, long Offset, int Length)> windows = [];
    private FileStream? spool;
    private string owner = "this run";

    public RunIdentity? Run { get; private set; } = run;

    public bool Has(int number) => windows.ContainsKey(number);

    public WindowResult Row(int number) => windows[number].Row;

    public string Line(int number)
    {
        byte[] bytes = new byte[windows[number].Length];
        spool!.Position = windows[number].Offset;
        spool.ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    /// <exception cref="InputException">The file cannot be read, is no log, or is that of another run.</exception>
    public void Read(string path)
    {
        FilePaths.RequireFileName(path);
        try
        {
            using var reader = new StreamReader(path);
            Read(reader, path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            bool isAbsent = error is FileNotFoundException or DirectoryNotFoundException;
            throw new InputException(path, isAbsent ? "the file does not exist" : $"it cannot be read: {error.Message}", error);
        }
    }

    /// <returns>Whether the last line was cut off.</returns>
    /// <inheritdoc cref="Read(string)" path="/exception"/>
    public bool Read(TextReader reader, string path)
    {
        for (int number = 1; reader.ReadLine() is { } text; number++)
        {
            string place = Invariant($"{path}, line {number}");
            if (WindowLine.Parse(text) is { } line)
                Add(line, text, place);
            else if (string.IsNullOrWhiteSpace(text))
                continue;
            else if (WindowLine.IsBeginning(text) && reader.Peek() < 0)
                return true;
            else
                throw new InputException(place, "it is not the result of a window, or is damaged");
        }

        return false;
    }

    public void Dispose() => spool?.Dispose();

    private void Add(WindowLine line, string text, string place)
    {
        if (Run is null)
            (Run, owner) = (line.Run, place);
        if (line.Run != Run)
            throw new InputException(place,
                $"it is of another study, other settings or another release than {owner}; the two are not mixed");

        // A refusal, as for lack of memory, gives way to a later answer.
        if (windows.TryGetValue(line.Window.Number, out var known) && known.Row.Status is not null)
            return;
        byte[] bytes = keepsLines ? Encoding.UTF8.GetBytes(text) : [];
        windows[line.Window.Number] = (line.Window, spool?.Length ?? 0, bytes.Length);
        if (keepsLines)
            OutputFile.Attempt(Path.GetTempPath(), () => (spool ??= CreateSpool()).Write(bytes));
    }

    private static FileStream CreateSpool() =>
        new(Path.GetTempFileName(), FileMode.Open, FileAccess.ReadWrite, FileShare.None, bufferSize: 0, FileOptions.DeleteOnClose);
}
