using System.IO.Compression;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>Finds a model's XML files in folders, zips and zips in zips. Nothing is unpacked to disk.</summary>
internal sealed class CimPackage(CaseOptions options, CimLimits limits) : IDisposable
{
    private readonly List<IDisposable> opened = [];
    private long unpacked;
    private int entries;

    public List<CimFile> Files { get; } = [];

    /// <summary>The memory that inner archives take.</summary>
    public long HeldBytes { get; private set; }

    public static bool IsZip(string name) => name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase);

    public static bool IsXml(string name) => Path.GetExtension(name).ToUpperInvariant() is ".XML" or ".RDF";

    /// <summary>Runs something that reads a file, and turns its failure into an <see cref="InputException"/>.</summary>
    public static void Attempt(string name, Action read)
    {
        try
        {
            read();
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InputException(name, "the file does not exist", error);
        }
        catch (Exception error) when (error is InvalidDataException or NotSupportedException or ArgumentOutOfRangeException)
        {
            throw new InputException(name, $"the archive is damaged, encrypted or no zip: {error.Message}", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InputException(name, $"it cannot be read: {(error is IOException ? error.Message : "permission is denied")}", error);
        }
    }

    public void Add(string path, int depth = 0) => Attempt(path, () =>
    {
        if (Directory.Exists(path))
        {
            RequireDepth(path, depth);
            var inside = Directory.EnumerateFileSystemEntries(path).Take(limits.Entries + 1).Order(StringComparer.Ordinal);
            foreach (string item in inside.Where(item => Count(item, 0) && (IsZip(item) || IsXml(item) || Directory.Exists(item))))
                Add(item, depth + 1);
            return;
        }
        FilePaths.RequireFileName(path);
        options.OnOpen?.Invoke(path);
        if (IsZip(path))
        {
            AddZip(Hold(File.OpenRead(path)), path);
            return;
        }
        Count(path, new FileInfo(path).Length);
        Files.Add(new CimFile(path, () => File.OpenRead(path)));
    });

    /// <summary>Adds an archive from a stream, which stays open.</summary>
    public void AddZip(Stream stream, string name, int depth = 0) => Attempt(name, () =>
    {
        RequireDepth(name, depth);
        var archive = Hold(new ZipArchive(stream.CanSeek ? stream : Buffered(stream, name), ZipArchiveMode.Read, leaveOpen: true));
        foreach (ZipArchiveEntry entry in archive.Entries.OrderBy(entry => entry.FullName, StringComparer.Ordinal))
        {
            // An entry never yields more than the length that it declares.
            string inner = $"{name}/{string.Concat(entry.FullName.Take(200).Where(letter => !char.IsControl(letter)))}";
            if (!Count(inner, entry.Length) || !(IsZip(entry.Name) || IsXml(entry.Name)))
                continue;
            if (entry.Length > limits.TokenBytes && entry.Length / limits.PackingRatio > entry.CompressedLength)
                throw new InputException(inner, Invariant($"it unpacks to more than the limit of {limits.PackingRatio} times its size"));
            if (IsXml(entry.Name))
            {
                Files.Add(new CimFile(inner, entry.Open));
                continue;
            }
            using Stream packed = entry.Open();
            AddZip(packed, inner, depth + 1);
        }
    });

    public void Dispose()
    {
        foreach (IDisposable item in Enumerable.Reverse(opened))
            item.Dispose();
    }

    /// <returns>False for what an operating system leaves beside files.</returns>
    private bool Count(string name, long bytes)
    {
        if (++entries > limits.Entries)
            throw new InputException(name, Invariant($"the model has more than the limit of {limits.Entries} files"));
        if (bytes < 0 || bytes > limits.UnpackedBytes || (unpacked += bytes) > limits.UnpackedBytes)
            throw new InputException(name, Invariant($"the model unpacks to more than the limit of {limits.UnpackedBytes >> 20} MB"));
        return !Path.GetFileName(name).StartsWith('.');
    }

    private void RequireDepth(string name, int depth)
    {
        if (depth >= limits.Nesting)
            throw new InputException(name, Invariant($"archives or folders are nested deeper than the limit of {limits.Nesting}"));
    }

    private MemoryStream Buffered(Stream stream, string name)
    {
        var copy = Hold(new MemoryStream());
        long most = Math.Min(limits.MemoryBytes / 4, 1 << 30);
        byte[] piece = new byte[1 << 16];
        while (stream.Read(piece) is > 0 and var count)
        {
            if ((HeldBytes += count) > most)
                throw new InputException(name,
                    Invariant($"the inner archives are larger than the limit of {most >> 20} MB; unpack them first"));
            copy.Write(piece, 0, count);
        }
        return copy;
    }

    private T Hold<T>(T item) where T : IDisposable
    {
        opened.Add(item);
        return item;
    }
}
