using System.Text;
using PowerFlow.Core.Formats.Cgmes;
using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Tests.Formats.Cgmes;

public class PackagingTests
{
    private static CimDraft Model(int mw = 100) => CimDraft.WithSlack().Node("b", 400).Line("l", "a b").Load("d", "b", $"p={mw} q=10");

    [Fact]
    public void A_zip_nested_zips_a_folder_and_a_list_of_files_give_the_same_network()
    {
        using var folder = new ScratchFolder();
        var files = Model().Files();
        foreach (var (name, bytes) in files)
            File.WriteAllBytes(folder.PathOf(name), [.. Encoding.UTF8.Preamble, .. bytes]);
        folder.Write("notes.txt", "not part of the model");
        Network plain = CimDraft.Read(files);
        Network[] others =
        [
            CimDraft.Read(files.Reverse().Select((file, k) => ($"day/{k}.ZIP", CimDraft.Zip(("model.XML", file.Bytes))))),
            Network.Load(folder.PathOf("")),
            Network.Load(folder.PathOf(files[3].Name), null, new()
            {
                MoreFiles = [.. files[..3].Select(file => folder.PathOf(file.Name))],
            }),
        ];
        Assert.Equal(100, plain.Buses.Sum(bus => bus.LoadMw));
        Assert.All(others, other => Assert.Equal<object>(
            [.. plain.Buses, .. plain.Branches, .. plain.Generators], [.. other.Buses, .. other.Branches, .. other.Generators]));
    }

    [Theory]
    [InlineData("_EQ", "no EQ profile")]
    [InlineData("_SSH", "no SSH profile")]
    [InlineData("_TP", "needs the TP profile")]
    public void A_missing_profile_is_named(string left, string message) =>
        Refused(message, () => CimDraft.Read(Model().Files().Where(file => !file.Name.Contains(left))));

    [Fact]
    public void A_junction_on_no_node_changes_nothing()
    {
        Network with = Model().Add("Junction", "j").Add("Terminal", "j-1", "ConductingEquipment=#j").Network();
        Assert.Equal<object>([.. Model().Network().Buses], [.. with.Buses]);
    }

    [Fact]
    public void A_dangling_reference_is_named_with_its_place()
    {
        var error = Refused("'border' is defined in none of the files; is the boundary set",
            () => Model().Line("tie", "b border").Network());
        Assert.Contains("one_EQ.xml", error.Message);
    }

    [Fact]
    public void Of_several_hours_one_must_be_chosen()
    {
        var files = Model(100).Files(hour: 9).Concat(Model(130).Files(hour: 10).Skip(1)).ToArray();
        Refused("of 2030-07-15T09:30Z, 2030-07-15T10:30Z", () => CimDraft.Read(files));
        Refused("no model for 2030-07-15T11:30Z", () => CimDraft.Read(At(11), files));
        Assert.Equal(130, CimDraft.Read(At(10), files).Buses.Sum(bus => bus.LoadMw));

        static CaseOptions At(int hour) => new() { ScenarioTime = new DateTimeOffset(2030, 7, 15, hour + 2, 30, 0, TimeSpan.FromHours(2)) };
    }

    [Fact]
    public void The_stand_ins_at_a_border_go_when_both_areas_are_loaded()
    {
        var border = new CimDraft().Node("x", 400);
        (string, byte[])[] boundary =
        [
            ("EQBD.xml", Encoding.UTF8.GetBytes(CimDraft.File("EquipmentBoundary", border.Eq, "all"))),
            ("TPBD.xml", Encoding.UTF8.GetBytes(CimDraft.File("TopologyBoundary", border.Tp, "all"))),
        ];
        var west = CimDraft.WithSlack().Line("west", "a x", "r=0 x=10").Equipment("EquivalentInjection", "to-east", "x")
            .State("to-east", "p=80 q=0").Files("west");
        var east = new CimDraft().Node("b", 400).Line("east", "x b", "r=0 x=10").Load("d", "b", "p=90 q=0")
            .Equipment("EquivalentInjection", "to-west", "x").State("to-west", "p=-70 q=0").Files("east");
        Assert.Equal(80, CimDraft.Read([.. west, .. boundary]).LoadFlow().Solve().State.Generator(1).PMw, 1e-6);

        Network both =
            CimDraft.Read(("west.zip", CimDraft.Zip([.. west, .. boundary])), ("east.zip", CimDraft.Zip([.. east, .. boundary])));
        Assert.Equal(90, both.LoadFlow().Solve().State.Generator(1).PMw, 1e-6);
        Assert.Equal(2, both.Buses.DistinctBy(bus => bus.Area).Count());
    }

    [Fact]
    public void Elements_are_found_by_their_ids()
    {
        Network network = Model().Line("second", "a b").Network();
        Assert.All(["second", "_second", "#_second"], id => Assert.Equal(ElementId.Branch(2), network.Find(ElementKind.Branch, id)));
    }

    [Fact]
    public void A_dtd_is_refused()
    {
        var files = Model().Files();
        files[0].Bytes = [.. "<!DOCTYPE RDF [<!ENTITY kv \"400\">]>"u8, .. files[0].Bytes];
        Refused("it has a DTD", () => CimDraft.Read(files));
    }

    [Fact]
    public void A_model_past_a_limit_is_refused()
    {
        var files = Model().Files();
        byte[] zip = CimDraft.Zip(files), deep = zip;
        for (int level = 0; level < 4; level++)
            deep = CimDraft.Zip(("inner.zip", deep));
        Refused("nested deeper than the limit of 4", () => Read(deep, new()));
        Refused("limit of 3 files", () => Read(zip, new() { Entries = 3 }));
        Refused("unpacks to more than the limit", () => Read(zip, new() { UnpackedBytes = 2000 }));
        Refused("of memory", () => Read(zip, new() { MemoryBytes = 2000 }));
        Refused("inner archives are larger", () => Read(CimDraft.Zip(("inner.zip", zip)), new() { MemoryBytes = 2000 }));
        Refused("300 times its size", () => Read(CimDraft.Zip([.. files, ("blank.xml", new byte[4 << 20])]), new()));

        var wordy = Model().Add("Substation", "s", "name=" + string.Concat(Enumerable.Range(0, 50_000)));
        Refused("limit", () => Read(CimDraft.Zip(wordy.Files()), new() { TokenBytes = 1 << 16 }));

        static Network Read(byte[] bytes, CimLimits limits) => CgmesReader.Read("model.zip", new MemoryStream(bytes), null, new(), limits);
    }

    private static InputException Refused(string message, Func<Network> read)
    {
        var error = Assert.Throws<InputException>(read);
        Assert.Contains(message, error.Message);
        return error;
    }
}
