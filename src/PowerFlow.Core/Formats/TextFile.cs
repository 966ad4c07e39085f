using PowerFlow.Common;

namespace PowerFlow.Core;

/// <summary>Reads text files.</summary>
public static class TextFile
{
    /// <summary>Reads a file of up to 256 MB.</summary>
    /// <exception cref="InputException">The file is missing, unreadable, too large or not text.</exception>
    public static string Read(string path) => InputFile.Read(path, null);
}
