using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace PowerFlow.Igdt.Tests.StudyFiles;

/// <summary>Files as people save them give the same study as the clean file.</summary>
public sealed class ReadingTests : IDisposable
{
    private static readonly string Clean = StudyText.Of("small.json");

    private static readonly Dictionary<string, byte[]> Forms = new()
    {
        ["byte-order mark"] = [.. Encoding.UTF8.Preamble, .. Utf8(Clean)],
        ["UTF-16"] = [.. Encoding.Unicode.Preamble, .. Encoding.Unicode.GetBytes(Clean)],
        ["UTF-16, big-endian"] = [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Clean)],
        ["comments with CR"] = Utf8(Clean.Replace("\n", " // note\r").Replace(": [", ": /* list */ [")),
        ["CRLF"] = Utf8(Clean.Replace("\n", "\r\n")),
        ["trailing commas"] = Utf8(Clean.Replace(" }", ", }").Replace("}]", "},]")),
        ["upper case"] = Utf8(Regex.Replace(Clean, "\"\\w+\":|lcc|vsc", name => name.Value.ToUpperInvariant())),
        ["other numbers"] = Utf8(Clean.Replace("\"bus\": 3", "\"bus\": 3.0").Replace("150", "1.5E2")),
        ["empty sections"] = Utf8(Clean.Replace("\"loadScale\"", "\"security\": {}, \"periods\": [], \"loadScale\"")),
        ["Windows path"] = Utf8(Clean.Replace("estuary.m", @".\\estuary.m")),
    };

    private readonly string folder = Directory.CreateTempSubdirectory("study é ").FullName;

    public ReadingTests() => File.Copy(TestPaths.Fixture("Studies/estuary.m"), Path.Combine(folder, "estuary.m"));

    public static TheoryData<string> FormNames => [.. Forms.Keys];

    public void Dispose() => Directory.Delete(folder, recursive: true);

    [Theory]
    [MemberData(nameof(FormNames))]
    public void Every_form_gives_the_same_study_in_any_locale(string form)
    {
        string path = Path.Combine(folder, "STUDY.JSON");
        File.WriteAllBytes(path, Forms[form]);
        foreach (string locale in new[] { "de-DE", "tr-TR", "" })
        {
            CultureInfo.CurrentCulture = new CultureInfo(locale);
            OptimalPowerFlow study = StudyFile.Load(path).OptimalPowerFlow();

            Assert.Equal("Mündung", study.Network.Name);
            Assert.Equal(Grids.Small.Network.WindFarms().ToArray(), study.Network.WindFarms());
            Assert.Equal<Pool>(Grids.Small.Network.Pools, study.Network.Pools);
            Assert.Equal<Bus>(Grids.Small.Network.Buses, study.Network.Buses);
            Assert.Equal(Grids.Small.GetUncertainty(), study.GetUncertainty());
        }
    }

    [Fact]
    public void A_file_in_another_encoding_opens_and_says_which_name_needs_it()
    {
        string path = Path.Combine(folder, "latin.json");
        File.WriteAllBytes(path, Encoding.Latin1.GetBytes(Clean));
        List<string> warnings = [];

        Assert.Equal<Bus>(Grids.Small.Network.Buses, StudyFile.Load(path, new() { OnWarning = warnings.Add }).Network.Buses);
        Assert.Contains("name its encoding", Assert.Single(warnings), StringComparison.Ordinal);
        Assert.Equal("Mündung", StudyFile.Load(path, new() { Encoding = Encoding.Latin1 }).Network.Name);
    }

    [Fact]
    public void A_case_is_a_study_with_nothing_added()
    {
        StudyFile study = StudyFile.Load(Path.Combine(folder, "estuary.m"));
        Assert.Equal((5, 0, null), (study.Network.Buses.Length, study.Variants.Length, study.Sampling));
    }

    [Fact]
    public void Costs_go_by_row_then_by_bus_then_to_the_rest()
    {
        Network costless = Grids.Estuary.AddGenerator(new Generator { Bus = 4 })
            .WithGenerators((generator, _) => generator with { Cost = null });
        StudyFile study = StudyFile.Parse(
            """{ "case": "any", "generatorCosts": [{ "generator": 4, "perMwh": 3 }, { "perMwh": 1 }, { "bus": 4, "perMwh": 2 }] }""",
            _ => costless);
        Assert.Equal([1, 1, 2, 3], study.Network.Generators.Select(generator => generator.Cost.CostPerHour(1)));
    }

    [Fact]
    public void Text_opens_no_files()
    {
        var error = Assert.Throws<InputException>(() => StudyFile.Parse("""{ "case": "any", "profile": "day.csv" }""", _ => Grids.Estuary));
        Assert.Contains("cannot name other files", error.Message, StringComparison.Ordinal);
    }

    [Fact]
    public void A_study_that_is_its_own_variant_does_not_loop()
    {
        string path = Path.Combine(folder, "loop.json");
        File.WriteAllText(path, """{ "case": "estuary.m", "variants": [{ "name": "again", "study": "loop.json" }] }""");
        Assert.Equal("again", Assert.Single(StudyFile.Load(path).Variants).Name);
    }

    private static byte[] Utf8(string text) => Encoding.UTF8.GetBytes(text);
}
