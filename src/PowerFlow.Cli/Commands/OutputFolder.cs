using System.Security.Cryptography;
using System.Text.RegularExpressions;
using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>
/// A folder that holds one run's tables. A list of checksums in it tells the files that the tool wrote, and that nobody has changed
/// since, from the user's: only those are ever replaced or removed.
/// </summary>
internal sealed partial class OutputFolder(string path)
{
    public const string StatusTable = "status";

    private const string ListName = ".powerflow-tables", StatusName = StatusTable + ".csv";

    private static readonly string[] AlwaysWritten = [StatusName, "buses.csv", "generators.csv", "branches.csv"];
    private static readonly string[] OftenWritten = ["periods.csv", "outages.csv"];

    /// <summary>Refuses what is in the way before the solve, as far as the tables' names are known by then.</summary>
    public void Check(OutputPaths outputs) => OutputFile.Attempt(path, () =>
    {
        string folder = FilePaths.Resolve(path);
        string? nearest = folder;
        while (nearest is not null && !Path.Exists(nearest))
            nearest = Path.GetDirectoryName(nearest);
        if (File.Exists(nearest))
            throw new InputException("--csv", $"'{path}' is not a folder");

        var ours = Ours(folder);
        RequireFree(folder, AlwaysWritten, ours);
        foreach (string name in ours.Keys.Union(AlwaysWritten).Union(OftenWritten))
            outputs.Add(Path.Combine(path, name));
    });

    /// <summary>Replaces the earlier run's tables, once all the new ones are written. The status goes first and comes last.</summary>
    /// <param name="saveTo">Writes the tables and the status into an empty folder.</param>
    /// <param name="warn">Told of the earlier tables that stay.</param>
    public void Fill(Action<string> saveTo, Action<string> warn) => OutputFile.Attempt(path, () =>
    {
        string folder = FilePaths.Resolve(path);
        string draft = Directory.CreateDirectory(Path.Combine(folder, $".{Path.GetRandomFileName()}.tmp")).FullName;
        try
        {
            saveTo(draft);
            var fresh = Directory.GetFiles(draft, "*", SearchOption.AllDirectories)
                .ToDictionary(file => Path.GetRelativePath(draft, file).Replace('\\', '/'), file => Checksum(file)!);
            var ours = Ours(folder);
            RequireFree(folder, fresh.Keys, ours);
            foreach (string name in Listed(folder).Select(entry => entry.Key).Except(ours.Keys))
            {
                if (File.Exists(Path.Combine(folder, name)))
                    warn($"{Path.Combine(path, name)} is from an earlier run; it stays, because it has been changed since");
            }

            // Whenever this stops, the list covers what is there.
            WriteList(folder, [.. ours, .. fresh]);
            foreach (string name in ours.Keys.OrderBy(name => name != StatusName))
                Remove(folder, name);
            foreach (string name in fresh.Keys.OrderBy(name => name == StatusName))
            {
                string target = Path.Combine(folder, name);
                Directory.CreateDirectory(Path.GetDirectoryName(target)!);
                File.Move(Path.Combine(draft, name), target);
            }
            WriteList(folder, fresh);
        }
        catch (InputException failure) when (failure.InnerException is { } cause && OutputFile.Failure(cause) is { } reason)
        {
            throw new InputException(path, $"it cannot be written: {reason}", cause);
        }
        finally
        {
            Directory.Delete(draft, recursive: true);
        }
    });

    private void RequireFree(string folder, IEnumerable<string> names, Dictionary<string, string> ours) => InputException.ThrowIfAny(
    [
        .. names.Where(name => !ours.ContainsKey(name) && Path.Exists(Path.Combine(folder, name))).Select(name => new InputProblem(
            Path.Combine(path, name),
            "a table would replace it, and it is not on record as an unchanged table of an earlier run. Move it, or give another folder")),
    ]);

    private static Dictionary<string, string> Ours(string folder) =>
        Listed(folder).Distinct().Where(entry => Checksum(Path.Combine(folder, entry.Key)) == entry.Value).ToDictionary();

    private static IEnumerable<KeyValuePair<string, string>> Listed(string folder) =>
        from line in Path.Combine(folder, ListName) is var list && File.Exists(list) ? File.ReadAllLines(list) : []
        let entry = ListEntry().Match(line)
        where entry.Success
        select KeyValuePair.Create(entry.Groups["name"].Value, entry.Groups["sum"].Value);

    private static void WriteList(string folder, IEnumerable<KeyValuePair<string, string>> entries)
    {
        string list = Path.Combine(folder, ListName);
        if (new FileInfo(list).LinkTarget is not null)
            File.Delete(list);
        OutputFile.Write(list, writer =>
        {
            foreach (var (name, sum) in entries.OrderBy(entry => entry.Key, StringComparer.Ordinal))
                writer.WriteLine($"{sum}  {name}");
        });
    }

    /// <summary>Null for what the tool cannot have written: a link, or an empty file.</summary>
    private static string? Checksum(string file)
    {
        if (new FileInfo(file) is not { Exists: true, LinkTarget: null, Length: > 0 })
            return null;
        using var stream = File.OpenRead(file);
        return Convert.ToHexStringLower(SHA256.HashData(stream));
    }

    private static void Remove(string folder, string name)
    {
        var file = new FileInfo(Path.Combine(folder, name));
        file.Delete();
        if (name.Contains('/') && file.Directory is { LinkTarget: null } inner && !inner.EnumerateFileSystemInfos().Any())
            inner.Delete();
    }

    [GeneratedRegex(@"^(?<sum>[0-9a-f]{64})  (?<name>([\w-]+/)*[\w-]+\.csv)$")]
    private static partial Regex ListEntry();
}
