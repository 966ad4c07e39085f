using System.Text;
using PowerFlow.Common;
using PowerFlow.Core.Formats;
using PowerFlow.Core.Memory;

namespace PowerFlow.Core;

/// <summary>Reads text files as people save them, and writes them so that a failure leaves the earlier file whole.</summary>
public static class TextFile
{
    internal const int SizeLimit = 256 << 20;

    /// <summary>Reads a file of up to 256 MB in UTF-8, UTF-16 or UTF-32, or else in Windows-1252. Line ends stay as they are.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path)
    {
        using var lease = ArrayLease.ForReading();
        return new(TextDecoder.Decode(ReadBytes(path, lease), path, lease, out _));
    }

    /// <summary>Writes UTF-8 with '\n' line ends to a temporary file beside the target, which it then replaces in one step.</summary>
    /// <param name="path">The file to create or replace.</param>
    /// <param name="write">Writes the content. If it throws, the earlier file is untouched.</param>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void Write(string path, Action<TextWriter> write)
    {
        ArgumentNullException.ThrowIfNull(write);
        RequireFileName(path);
        try
        {
            // Devices such as /dev/stdout must not be replaced, and replacing a link would leave the file that it points to stale.
            var target = new FileInfo(path);
            if (target.DirectoryName is "/dev" or "/dev/fd")
            {
                using var device = new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
                WriteTo(device, write);
            }
            else
            {
                Replace(target.LinkTarget is null ? target.FullName : target.ResolveLinkTarget(returnFinalTarget: true)!.FullName, write);
            }
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be written: {Reason(error)}", error);
        }
    }

    internal static ArraySegment<byte> ReadBytes(string path, ArrayLease lease)
    {
        RequireFileName(path);
        try
        {
            // A spreadsheet or an editor may still have the file open.
            using var file = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete, bufferSize: 0);
            return ReadBytes(file, path, lease);
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(path, "the file does not exist", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(path, $"it cannot be read: {Reason(error)}", error);
        }
    }

    internal static ArraySegment<byte> ReadBytes(Stream stream, string fileName, ArrayLease lease)
    {
        long expected = stream.CanSeek ? Math.Max(0, stream.Length - stream.Position) : 0;
        RequireWithinLimit(expected, fileName);
        byte[] bytes = lease.Borrow<byte>((int)expected + 1);
        int length = 0;
        for (int read; (read = stream.Read(bytes, length, bytes.Length - length)) > 0;)
        {
            length += read;
            RequireWithinLimit(length, fileName);
            if (length == bytes.Length)
                Array.Resize(ref bytes, Math.Clamp(2 * length, 1 << 16, SizeLimit + 1));
        }
        return new(bytes, 0, length);
    }

    internal static void RequireWithinLimit(long size, string fileName)
    {
        if (size > SizeLimit)
            throw new InputException(fileName, FormattableString.Invariant($"it is larger than the limit of {SizeLimit >> 20} MB"));
    }

    private static void RequireFileName(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new InputException("path", $"{Places.Quote(path)} is not a file name");
        if (Directory.Exists(path))
            throw new InputException(path, "it is a folder, not a file");
    }

    private static string Reason(Exception error) => error switch
    {
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        _ => error.Message,
    };

    private static void WriteTo(Stream stream, Action<TextWriter> write)
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    }

    private static void Replace(string target, Action<TextWriter> write)
    {
        // Renaming over a file needs no permission on that file.
        if (new FileInfo(target) is { Exists: true, IsReadOnly: true })
            throw new UnauthorizedAccessException();

        string temporary = Path.Combine(Path.GetDirectoryName(target)!, $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var file = new FileStream(temporary, FileMode.CreateNew, FileAccess.Write))
            {
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                    File.SetUnixFileMode(file.SafeFileHandle, File.GetUnixFileMode(target));
                WriteTo(file, write);
                file.Flush(flushToDisk: true);
            }
            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
                File.Delete(temporary);
        }
    }
}
