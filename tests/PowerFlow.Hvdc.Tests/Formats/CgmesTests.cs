using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using PowerFlow.Core;

namespace PowerFlow.Hvdc.Tests.Formats;

public partial class CgmesTests
{
    private static readonly string Folder = TestPaths.Fixture("Cgmes/firth");

    private static readonly string[] Values = ["0", "-1", "2", "0.5", "1e308", "-1e308", "1e-320", "1e170", "NaN", "2147483648", "x",
        "true", ""];

    private static string[] Texts() => [.. Directory.GetFiles(Folder).Order().Select(File.ReadAllText)];

    [Fact]
    public void A_link_loses_what_its_converters_and_both_conductors_take()
    {
        var state = AcDcCase.Load(Folder).LoadFlow().Solve().State;
        var link = state.DcGrids().Single();
        double ka = Math.Abs(link.Lines.Single().CurrentKa), converterMw = 1 + 0.002 * 1000 * ka + 2 * ka * ka;
        Assert.Equal(400, converterMw + (640 + 3.2 * ka) * ka, 1e-5);
        Assert.Equal(400 - 2 * converterMw - 3.2 * ka * ka, -link.Converters[1].PMw, 1e-5);
        Assert.Equal(400, state.Generators.Single(unit => unit.Name == "Bank wind").PMw, 1e-5);
    }

    [Fact]
    public void An_lcc_link_carries_its_ordered_current_and_absorbs_reactive_power()
    {
        var texts = Texts().Select(text => text.Replace("VsConverter", "CsConverter").Replace("Kind.udc", "Kind.dcVoltage")
            .Replace("Kind.pPcc\"", "Kind.dcCurrent\"")
            .Replace("<cim:ACDCConverter.targetPpcc>400</cim:ACDCConverter.targetPpcc>", "<cim:C.targetIdc>500</cim:C.targetIdc>")
            .Replace("<cim:ACDCConverter.targetUdc>",
                "<cim:C.operatingMode rdf:resource=\"http://x#K.inverter\"/><cim:ACDCConverter.targetUdc>"));
        var result = Read(Zip(texts)).LoadFlow().WithReactiveLimits(false).Solve();
        Assert.Equal(SolveStatus.Solved, result.Status);
        var link = result.State.DcGrids().Single();
        Assert.Equal(0.5, link.Lines.Single().CurrentKa, 1e-7);
        Assert.Equal(-(640 * 0.5 - 2.5), link.Converters[1].PMw, 1e-5);
        Assert.All(link.Converters, end => Assert.InRange(end.QMvar / Math.Abs(end.PMw), 0.14, 1.03));
    }

    [Fact]
    public void Without_the_hvdc_package_a_converter_is_an_error() =>
        Assert.Contains("Bank converter", Assert.Throws<InputException>(() => Network.Load(Folder)).Message);

    [Fact]
    public void Substations_give_their_buses_coordinates() =>
        Assert.Equal(-1.2, AcDcCase.Load(Folder).Buses.Single(bus => bus.Name == "Bank 220").Location!.LongitudeDeg);

    [Fact]
    public void A_model_saved_as_a_matpower_case_has_the_same_power_flow()
    {
        Network network = AcDcCase.Load(Folder);
        using var text = new StringWriter();
        network.WriteMatpower(text, AcDcCase.Extension);
        Network saved = Network.Parse(text.ToString(), "firth.m", AcDcCase.Extension);
        Assert.Equal(network.Generators.Select(unit => (unit.SourceId, unit.AvailableMw)),
            saved.Generators.Select(unit => (unit.SourceId, unit.AvailableMw)));
        Assert.Equal(network.LoadFlow().Solve().State.Generator(1).PMw, saved.LoadFlow().Solve().State.Generator(1).PMw, 1e-6);
    }

    [Fact]
    public void A_damaged_model_gives_a_network_that_can_be_studied_or_an_input_error()
    {
        var (random, loaded, refused, whole) = (new Random(7), 0, 0, Texts());
        for (int trial = 0; trial < 500; trial++)
        {
            string[] texts = [.. whole];
            for (int changes = random.Next(1, 3); changes > 0; changes--)
            {
                int file = random.Next(5) % texts.Length;
                texts[file] = Mutate(texts[file], random);
            }
            byte[] zip = Zip(texts);
            if (trial % 10 == 0)
                zip[random.Next(2) == 0 ? random.Next(zip.Length) : ^random.Next(1, 200)] ^= (byte)random.Next(1, 256);
            try
            {
                var network = Read(zip).WithGenerators((unit, _) => unit with { Cost = CostCurve.Linear(20) });
                network.WriteMatpower(TextWriter.Null, AcDcCase.Extension);
                network.LoadFlow().WithControls().WithMaxIterations(4).Solve();
                network.OptimalPowerFlow().WithMaxIterations(1).Solve();
                loaded++;
            }
            catch (InputException)
            {
                refused++;
            }
            catch (Exception other)
            {
                Assert.Fail($"trial {trial}: {other}");
            }
        }
        Assert.True(loaded > 75 && refused > 75, $"{loaded} loaded, {refused} refused");
    }

    private static string Mutate(string text, Random random)
    {
        int kind = random.Next(10);
        if (kind == 0)
            return text.Remove(random.Next(text.Length - 40), random.Next(1, 40));
        var found = (kind < 5 ? Value() : kind < 8 ? Reference() : kind < 9 ? Property() : Item()).Matches(text);
        if (found.Count == 0)
            return text;
        var old = found[random.Next(found.Count)];
        string other = kind < 5 ? Values[random.Next(Values.Length)] : kind < 8 ? found[random.Next(found.Count)].Value : "";
        return text.Remove(old.Index, old.Length).Insert(old.Index, other);
    }

    private static byte[] Zip(IEnumerable<string> texts)
    {
        using var stream = new MemoryStream();
        using (var archive = new ZipArchive(stream, ZipArchiveMode.Create))
        {
            foreach (var (k, text) in texts.Index())
            {
                using Stream entry = archive.CreateEntry($"{k}.xml", CompressionLevel.Fastest).Open();
                entry.Write(Encoding.UTF8.GetBytes(text));
            }
        }
        return stream.ToArray();
    }

    private static Network Read(byte[] zip) => Network.Read(new MemoryStream(zip), "firth.zip", AcDcCase.Extension);

    [GeneratedRegex(@"(?<=>)[^<>\s]+(?=<)")]
    private static partial Regex Value();

    [GeneratedRegex("(?<=\"#_)[^\"]+")]
    private static partial Regex Reference();

    [GeneratedRegex(@"^  <cim:.*\n", RegexOptions.Multiline)]
    private static partial Regex Property();

    [GeneratedRegex(@"^<cim:.*\n(  .*\n)*</cim:.*\n", RegexOptions.Multiline)]
    private static partial Regex Item();
}
