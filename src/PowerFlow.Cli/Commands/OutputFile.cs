using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

internal static class OutputFile
{
    /// <summary>Insisting on the extension keeps a forgotten file name from turning the next argument, a case, into the target.</summary>
    public static void Check(string path, params string[] extensions)
    {
        if (!extensions.Contains(Path.GetExtension(path), StringComparer.OrdinalIgnoreCase))
            throw new InputException(path, $"the name of the file to write must end in {string.Join(" or ", extensions)}");
        if (!Directory.Exists(Path.GetDirectoryName(Path.GetFullPath(path))))
            throw new InputException(path, "it cannot be written: its folder does not exist");
    }
}
