using System.Text;
using PowerFlow.Core;

namespace PowerFlow.Common;

/// <summary>Writes a file so that a failure leaves the earlier one whole, and says why it failed.</summary>
internal static class OutputFile
{
    /// <summary>Writes UTF-8 with '\n' line ends.</summary>
    public static void Write(string path, Action<TextWriter> write) => WriteBytes(path, stream =>
    {
        using var writer = new StreamWriter(stream, new UTF8Encoding(false), leaveOpen: true) { NewLine = "\n" };
        write(writer);
    });

    /// <summary>Writes to a temporary file beside the target, which it then replaces in one step. A link stays, and is followed.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public static void WriteBytes(string path, Action<Stream> write)
    {
        FilePaths.RequireFileName(path);
        Attempt(path, () =>
        {
            string target = FilePaths.Resolve(path);
            using var device = OpenIfDevice(target);
            if (device is null)
                Replace(target, write);
            else
                write(device);
        });
    }

    /// <summary>Runs something that writes to a path, and turns its failure into an <see cref="InputException"/>.</summary>
    public static void Attempt(string path, Action write)
    {
        try
        {
            write();
        }
        catch (Exception error) when (Failure(error) is { } reason)
        {
            throw new InputException(path, $"it cannot be written: {reason}", error);
        }
    }

    /// <summary>Why a write failed, or null if the exception is not about one.</summary>
    public static string? Failure(Exception error) => error switch
    {
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        IOException => error.Message,

        // How the runtime reports a limit on the size of files.
        ArgumentOutOfRangeException { ParamName: "value" } when error.Message.Contains("file length", StringComparison.Ordinal) =>
            "it is larger than the system allows",
        _ => null,
    };

    /// <summary>Devices and pipes take the content as it comes, and must not be replaced.</summary>
    private static FileStream? OpenIfDevice(string target)
    {
        bool isDevice = FilePaths.IsDevice(target);
        if (!isDevice && new FileInfo(target) is not { Exists: true, Length: 0 })
            return null;
        var stream = new FileStream(target, FileMode.Open, FileAccess.Write, FileShare.ReadWrite);
        if (isDevice || !stream.CanSeek)
            return stream;
        stream.Dispose();
        return null;
    }

    private static void Replace(string target, Action<Stream> write)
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
                write(file);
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
