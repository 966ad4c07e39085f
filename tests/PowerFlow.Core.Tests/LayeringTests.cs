using System.Text.RegularExpressions;
using System.Xml.Linq;

namespace PowerFlow.Core.Tests;

/// <summary>Reads the sources, because public types share one namespace and so only their folder tells their layer.</summary>
public partial class LayeringTests
{
    private static readonly string Sources = Path.Combine(TestPaths.Repository, "src");

    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Memory"] = [],
        ["Sparse"] = ["Memory"],
        ["Modeling"] = ["Memory", "Sparse"],
        ["InteriorPoint"] = ["Memory", "Sparse", "Modeling"],
        ["Grid"] = [],
        ["Changes"] = ["Grid"],
        ["Equations"] = ["Memory", "Sparse", "Modeling", "Grid"],
        ["Results"] = ["Modeling", "Grid", "Equations"],
        ["Formats"] = ["Memory", "Grid", "Equations", "Results"],
        ["Studies"] = ["Memory", "Sparse", "Modeling", "InteriorPoint", "Grid", "Changes", "Equations", "Results", "Formats"],
    };

    // A network holds devices, and results print the solver's status.
    private static readonly (string Layer, string Type)[] Exceptions =
        [("Grid", "IDevice"), ("Changes", "IDevice"), ("Results", "SolveStatus")];

    [Theory]
    [InlineData("Core")]
    [InlineData("Hvdc", "Core")]
    [InlineData("Igdt", "Core", "Hvdc")]
    [InlineData("Reports", "Core", "Hvdc", "Igdt")]
    [InlineData("Cli", "Core", "Hvdc", "Igdt", "Reports")]
    public void Packages_refer_only_to_those_below_and_open_their_internals_to_none(string package, params string[] below)
    {
        var project = XDocument.Load(Path.Combine(Sources, $"PowerFlow.{package}", $"PowerFlow.{package}.csproj"));
        IEnumerable<string> Items(string kind) => project.Descendants(kind).Select(item => item.Attribute("Include").Value);

        Assert.All(Items("ProjectReference"), path => Assert.Contains(path.Split('.')[^2], below));
        Assert.DoesNotContain(Items("InternalsVisibleTo"), name => Directory.Exists(Path.Combine(Sources, name)) || name == "powerflow");
    }

    [Fact]
    public void Each_folder_of_the_core_uses_only_the_layers_below_it()
    {
        var layers = Folders("PowerFlow.Core");

        Assert.Equal(MayUse.Keys.Order(), layers.Keys.Order());
        string breaches = string.Join(Environment.NewLine, Breaches(layers));
        Assert.True(breaches.Length == 0, breaches);
    }

    [Theory]
    [InlineData("int Count(Network n) => 0;", "Sparse uses Network of Grid")]
    [InlineData("var x = Network.Load(path);", "Sparse uses Network of Grid")]
    [InlineData("using PowerFlow.Core.Grid;", "Sparse uses the namespace of Grid")]
    [InlineData("int Network => 1; // Network n", "")]
    public void A_breach_would_be_noticed(string code, string expected) =>
        Assert.Equal(expected, string.Concat(Breaches(new() { ["Grid"] = "public class Network;", ["Sparse"] = code, ["Memory"] = "" })));

    [Theory]
    [InlineData("PowerFlow.Core/Studies")]
    [InlineData("PowerFlow.Core/Formats")]
    [InlineData("PowerFlow.Hvdc")]
    [InlineData("PowerFlow.Igdt")]
    [InlineData("PowerFlow.Reports")]
    [InlineData("PowerFlow.Cli")]
    public void Folders_point_one_way(string parent)
    {
        string cycles = string.Join(Environment.NewLine, Cycles(Folders(parent)));
        Assert.True(cycles.Length == 0, cycles);
    }

    [Fact]
    public void A_cycle_would_be_noticed_without_the_folders_that_only_use_it()
    {
        var sources = new Dictionary<string, string>
        {
            ["A"] = "internal class First(Second x);",
            ["B"] = "internal class Second(First x);",
            ["C"] = "internal class Third(First x);",
        };

        Assert.Equal(["A uses Second of B", "B uses First of A"], Cycles(sources));
    }

    private static Dictionary<string, string> Folders(string parent) =>
        Directory.GetDirectories(Path.Combine(Sources, parent)).Where(path => Path.GetFileName(path) is not ("bin" or "obj")).ToDictionary(
            path => Path.GetFileName(path),
            path => string.Concat(Directory.GetFiles(path, "*.cs", SearchOption.AllDirectories).Select(File.ReadAllText)));

    /// <summary>The uses that lie on a cycle. A type with parts in several folders belongs to none of them.</summary>
    private static IEnumerable<string> Cycles(Dictionary<string, string> sources)
    {
        var code = sources.ToDictionary(folder => folder.Key, folder => NamesNoType().Replace(folder.Value, " "));
        var homes = code.SelectMany(folder => Names(TopLevelType(), folder.Value), (folder, type) => (Folder: folder.Key, Type: type))
            .ToLookup(entry => entry.Type, entry => entry.Folder);
        var uses = code.ToDictionary(
            folder => folder.Key,
            folder => Names(Unqualified(), folder.Value).Except(Names(Declaration(), folder.Value))
                .Where(type => homes[type].Count() == 1 && homes[type].Single() != folder.Key).ToLookup(type => homes[type].Single()));
        return
            from folder in uses
            from used in folder.Value
            where Reaches(used.Key, folder.Key, [])
            select $"{folder.Key} uses {string.Join(", ", used)} of {used.Key}";

        bool Reaches(string from, string to, HashSet<string> seen) =>
            from == to || (seen.Add(from) && uses[from].Any(next => Reaches(next.Key, to, seen)));
    }

    private static IEnumerable<string> Breaches(Dictionary<string, string> sources)
    {
        var code = sources.ToDictionary(layer => layer.Key, layer => NamesNoType().Replace(layer.Value, " "));
        var types = code.ToDictionary(layer => layer.Key, layer => Names(TopLevelType(), layer.Value));
        foreach (var (layer, text) in code)
        {
            // A name that a layer declares itself, as a member or a part of a partial class, is taken to mean that.
            var used = Names(Unqualified(), text).Except(Names(Declaration(), text)).Except(MayUse[layer].SelectMany(l => types[l]));
            foreach (string other in code.Keys.Except([layer, .. MayUse[layer]]))
            {
                // Modeling's namespace also holds what other layers offer to authors of devices, so it is judged by its types alone.
                if (other != "Modeling" && text.Contains($"PowerFlow.Core.{other}", StringComparison.Ordinal))
                    yield return $"{layer} uses the namespace of {other}";
                foreach (string type in types[other].Intersect(used).Where(type => !Exceptions.Contains((layer, type))))
                    yield return $"{layer} uses {type} of {other}";
            }
        }
    }

    private static HashSet<string> Names(Regex pattern, string text) => [.. pattern.Matches(text).Select(match => match.Groups[1].Value)];

    // The members of an enum, comments and strings.
    [GeneratedRegex("""(?<=\benum \w+[\w\s:]*)\{[^}]*\}|//.*|'(?:\\.|[^'\\])'|"(?:\\.|[^"\\\n])*["]""")]
    private static partial Regex NamesNoType();

    [GeneratedRegex(@"^(?:public|internal) [a-z ]*(?:class|struct|record|interface|enum|delegate \w+) ([A-Z]\w*)", RegexOptions.Multiline)]
    private static partial Regex TopLevelType();

    [GeneratedRegex(@"(?<![.\w])([A-Z]\w*)\b(?!\s*=[^=>])")]
    private static partial Regex Unqualified();

    [GeneratedRegex(
        @"(?:\b(?:class|struct|record|enum|int|double|bool|string|void|[A-Z]\w*)|[\]?]|(?<=[\w)])[>*]) ([A-Z]\w*)\s*(?:[{(=;,)]|:)")]
    private static partial Regex Declaration();
}
