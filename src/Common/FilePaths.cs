using PowerFlow.Core;

namespace PowerFlow.Common;

/// <summary>Which file a path stands for.</summary>
internal static class FilePaths
{
    private const int MostLinks = 40;

    public static void RequireFileName(string path)
    {
        ArgumentNullException.ThrowIfNull(path);
        if (string.IsNullOrWhiteSpace(path) || path.Contains('\0'))
            throw new InputException("path", $"{Places.Quote(path)} is not a file name");
        if (Directory.Exists(path))
            throw new InputException(path, "it is a folder, not a file");
    }

    /// <summary>The full path without links. The file need not exist.</summary>
    /// <remarks>The runtime drops "name/.." as text, which gives another file when that name is a link to a folder.</remarks>
    /// <exception cref="IOException">Links form a loop.</exception>
    public static string Resolve(string path)
    {
        int links = 0;
        return Walk(Environment.CurrentDirectory, OperatingSystem.IsWindows() ? Path.GetFullPath(path) : path);

        string Walk(string at, string rest)
        {
            string root = Path.GetPathRoot(rest) ?? "";
            at = root.Length > 0 ? root : at;
            foreach (string name in rest[root.Length..].Split([Path.DirectorySeparatorChar, Path.AltDirectorySeparatorChar]))
            {
                string next = name switch { "" or "." => at, ".." => Path.GetDirectoryName(at) ?? at, _ => Path.Join(at, name) };
                string? target = IsDevice(next) ? null : new FileInfo(next).LinkTarget;
                if (target is not null && ++links > MostLinks)
                    throw new IOException("its links form a loop");
                at = target is null ? next : Walk(at, target);
            }
            return at;
        }
    }

    /// <summary>Whether a full path is one such as /dev/stdout.</summary>
    public static bool IsDevice(string path) => Path.GetDirectoryName(path) is "/dev" or "/dev/fd";
}
