namespace PowerFlow.Core.Tests.Studies.Outages;

public class OutageFileTests
{
    private static readonly Network Ring = Network.Load(TestPaths.Fixture("Studies/estuary.m"))
        .WithBranch(2, branch => branch with { Name = "Town + Mill" }).WithBranch(6, branch => branch with { Name = "Chord" });

    [Theory]
    [InlineData("a.txt", "# Winter\n\nWest=branch:1+branch:6\r\nPlant = generator:3\n")]
    [InlineData("a.txt", "West = Line 2-1 + chord\nPlant=Gen : 3")]
    [InlineData("a.txt", "West = branch 1 (1-2) + branch:6\nPlant=generator 3 at bus 4")]
    [InlineData("a.csv", "outage,kind,element\nWest,branch,1\nPlant,generator,3\nwest,branch,Chord\n")]
    [InlineData("a.csv", "Winter list;;\n\nName;Type;From bus;To bus;Remark\nWest;Line;1;2;old\nWest;LINE;3;1\n;;\nPlant;Unit;4\n")]
    [InlineData("a.tsv", "Contingency\tBranch\tGenerator\nWest\t1\nWest\t6.0\nPlant\t\t3\n")]
    [InlineData("a.CON", "COM winter\nCONTINGENCY 'West'\n OPEN BRANCH FROM BUS 1 TO BUS 2 CKT 1 / old\n trip line from bus 3 to bus 1\n"
        + "END\nContingency Plant\nREMOVE MACHINE 1 FROM BUS 4\nEND\nEND\n")]
    public void Every_form_gives_the_same_outages(string name, string text) => Assert.Equal(
        [Outage.Of(ElementId.Branch(1), ElementId.Branch(6)).Named("West"), Outage.OfGenerator(3).Named("Plant")],
        OutageFile.Parse(text, name).In(Ring).AsEnumerable());

    [Fact]
    public void A_change_table_joins_the_rows_of_a_label()
    {
        const string Text = "chgtab = [\n 1 0 CT_TBRCH 1 BR_STATUS CT_REP 0; % a line\n 1 0 CT_TGEN 3 GEN_STATUS CT_REP 0;\n];";

        Assert.Equal(Outage.Of(ElementId.Branch(1), ElementId.Generator(3)).Named("1"),
            Assert.Single(OutageFile.Parse(Text, "a.m").In(Ring)));
    }

    [Fact]
    public void The_names_in_a_result_are_a_list()
    {
        var result = Ring.Contingencies().WithEverySingleOutage()
            .WithOutages(Outage.Of(ElementId.Branch(1), ElementId.Generator(2))).Solve();
        using var folder = new ScratchFolder();
        result.SaveCsv(folder.PathOf("tables"));

        var listed = OutageFile.Load(folder.PathOf("tables/contingencies.csv")).In(Ring);

        Assert.Equal(result.Outages.Select(outage => outage.Outage), listed);
        Assert.Equal(listed[1..].AsEnumerable(),
            OutageFile.Parse(string.Join('\n', result.Outages[1..].Select(one => one.Name)), "a.txt").In(Ring));
        Assert.Throws<InputException>(() => OutageFile.Load(folder.PathOf("tables/contingencyViolations.csv")));
        Assert.Equal(Outage.OfBranch(2), OutageFile.ParseOne("Town + Mill", "typed").In(Ring)[0]);
    }

    [Fact]
    public void A_RAW_case_is_searched_by_circuit_and_what_is_idle_is_reported()
    {
        var grid = Network.Load(TestPaths.Fixture("estuary.raw"));
        List<string> idle = [];

        var listed = OutageFile.Parse("branch:1-2:1\nbranch:1-2:2\ngenerator:5:G2\ntransformer:2-3-4:1", "a.txt").In(grid, idle.Add);

        Assert.Equal(["branch 1", "generator 2", "branch 5 + branch 6 + branch 7"], listed.Select(outage => outage.ToString()));
        Assert.Contains("line 2", Assert.Single(idle), StringComparison.Ordinal);
        Assert.Contains("could be any of", Refusal("a.txt", "branch:1-2", grid), StringComparison.Ordinal);
        Assert.Equal(Outage.OfBranch(1), Assert.Single(OutageFile.Parse("from,to,circuit\n1.0,2.0,1.0", "a.csv").In(grid)));
        Assert.Contains("has no branch", Refusal("a.txt", "branch:1-2:01", grid), StringComparison.Ordinal);
    }

    [Fact]
    public void A_MATPOWER_DC_line_goes_by_that_name() => Assert.Equal(
        Outage.Of(ElementId.Transfer(1)), OutageFile.ParseOne("DC line:1", "typed").In(Network.Load(TestPaths.Fixture("valley.m")))[0]);

    [Theory]
    [InlineData("a.txt", "branch:1\n3", "line 2")]
    [InlineData("a.txt", "Line 3", "no element's name")]
    [InlineData("a.txt", "branch 1 (1-3)", "no element's name")]
    [InlineData("a.txt", "branch:99", "from 1 to 6")]
    [InlineData("a.txt", "\n\n", "no outage")]
    [InlineData("a.csv", "outage,kind,element\nWest,branch,1\n,branch,6", "name every row")]
    [InlineData("a.csv", "kind,element\nwire,1", "no kind of element")]
    [InlineData("a.con", "CONTINGENCY A\nSET BUS 3 LOAD TO 5 MW\nEND", "is not read")]
    [InlineData("a.con", "CONTINGENCY A\nOPEN LINE FROM BUS 1 TO BUS 2", "no END")]
    [InlineData("a.m", "chgtab = [1 0 CT_TBRCH 1 RATE_A CT_REP 50];", "switches a branch")]
    public void What_is_wrong_or_ambiguous_is_refused(string name, string text, string cause) =>
        Assert.Contains(cause, Refusal(name, text, Ring), StringComparison.Ordinal);

    private static string Refusal(string name, string text, Network grid) =>
        Assert.Throws<InputException>(() => OutageFile.Parse(text, name).In(grid)).Message;
}
