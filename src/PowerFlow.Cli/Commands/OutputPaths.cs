using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The files that a run will write. None may be another of them, or an input, under any name or link.</summary>
internal sealed class OutputPaths
{
    private static readonly StringComparison Spelling =
        OperatingSystem.IsWindows() || OperatingSystem.IsMacOS() ? StringComparison.OrdinalIgnoreCase : StringComparison.Ordinal;

    private readonly List<(string Given, string Resolved)> outputs = [];

    /// <summary>The files that were read, in order. They are recorded only in a run that writes one.</summary>
    public List<string> Inputs { get; } = [];

    /// <summary>Whether an argument names a file of the run.</summary>
    public bool Has(string path) => Inputs.Contains(path) || outputs.Exists(output => output.Given == path);

    /// <summary>Insisting on the extension keeps a forgotten file name from turning the next argument, a case, into the target.</summary>
    public void AddFile(string path, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            throw new InputException(path, $"the name of the file to write must end in {string.Join(" or ", extensions)}");
        FilePaths.RequireFileName(path);
        Add(path);
        if (!Directory.Exists(Path.GetDirectoryName(outputs[^1].Resolved)))
            throw new InputException(path, "it cannot be written: its folder does not exist");
    }

    public void Add(string path) => OutputFile.Attempt(path, () =>
    {
        string resolved = FilePaths.Resolve(path);
        if (!FilePaths.IsDevice(resolved) && outputs.Find(other => other.Resolved.Equals(resolved, Spelling)).Given is { } twin)
            throw new InputException(path, $"it is the same file as the output {twin}");
        outputs.Add((path, resolved));
    });

    /// <summary>Refuses a file that is about to be read if it is also to be written.</summary>
    public void Protect(string input)
    {
        if (outputs.Count == 0 || !File.Exists(input))
            return;
        lock (Inputs)
            Inputs.Add(input);
        OutputFile.Attempt(outputs[0].Given, () =>
        {
            string read = FilePaths.Resolve(Path.GetFullPath(input));
            if (outputs.Find(output => AreOneFile(read, output.Resolved)).Given is { } output)
                throw new InputException(output, $"writing it would replace the input {input}. Give the output another name");
        });
    }

    private static bool AreOneFile(string input, string output)
    {
        if (input.Equals(output, Spelling))
            return true;
        FileInfo read = new(input), written = new(output);
        return written is { Exists: true, Length: > 0 } && written.Length == read.Length
            && written.LastWriteTimeUtc == read.LastWriteTimeUtc && SharesLock(input, output);
    }

    /// <summary>Hard links and second mounts show in no path, and the runtime gives no file's identity. A lock goes by identity.</summary>
    private static bool SharesLock(string input, string output)
    {
        using var held = TryOpen(output, FileShare.None);
        using var second = held is null ? null : TryOpen(input, FileShare.ReadWrite);
        return held is not null && second is null;
    }

    private static FileStream? TryOpen(string path, FileShare share)
    {
        try
        {
            return new FileStream(path, FileMode.Open, FileAccess.Read, share);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
