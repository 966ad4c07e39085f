using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats.Psse;

public class PsseVersionTests
{
    private const string MoreRatings = "4,5,6,7,8,9,10,11,12,";

    [Theory]
    [InlineData(30)]
    [InlineData(31)]
    [InlineData(32)]
    [InlineData(34)]
    [InlineData(35)]
    public void Every_version_of_one_grid_gives_the_same_network_and_DC_fields(int version)
    {
        var collector = new DcRecordCollector();

        var network = Network.Parse(Raw(version), "v.raw", collector);

        // Version 30 has its fixed shunt in the bus record, without an ID.
        var expected = Network.Parse(Raw(33), "v.raw", new DcRecordCollector());
        AssertSame(version > 30 ? expected : expected.WithShunt(ElementId.Shunt(2, 1), shunt => shunt with { Name = null }), network);
        Assert.Equal((1, 7 + 3), (network.Bus(2).ShuntMw, network.Bus(2).ShuntMvar));
        Assert.Equal(0.1 * 1.1, network.Branches[1].XPu, 1e-12);
        Assert.Equal(2.5, Assert.Single(collector.TwoTerminalLines).Second.Number(16, "XCAP"));
        Assert.Equal(80, Assert.Single(collector.VscLines).First.Number(14, "RMPCT"));
        Assert.Empty(network.Warnings);
    }

    [Theory]
    [InlineData(30, "0, 100 / PSS(tm)E-30.3 MON", 0)]
    [InlineData(30, "0, 100", 1)]
    [InlineData(32, "0, 100", 1)]
    [InlineData(34, "0, 100", 1)]
    public void A_missing_version_is_taken_from_the_comment_or_the_layout(int version, string firstLine, int warnings)
    {
        var network = Network.Parse(Raw(version).Changed($"0, 100, {version}", firstLine), "v.raw", new DcRecordCollector());

        AssertSame(Network.Parse(Raw(version), "v.raw", new DcRecordCollector()), network);
        Assert.Equal(warnings, network.Warnings.Length);
    }

    [Fact]
    public void Version_34_adds_switches_embedded_generation_and_complex_corrections()
    {
        string text = Raw(34)
            .Changed("0 / switches", $"1,3,'1',0.0001,90,0,0,{MoreRatings}0,1,1,2,'BREAKER'\n0")
            .Changed("12,3,0 / load", "12,3,1")
            .Changed("1.1,1.2,0", "1.1,1.2,0.4");

        var network = Network.Parse(text, "v.raw", new DcRecordCollector());

        var breaker = new Branch { FromBus = 1, ToBus = 3, XPu = 0.0001, RatingMva = 90, InService = false };
        Assert.Equal(breaker with { Name = "BREAKER", SourceId = "1-3:1" }, network.Branches[1]);
        Assert.Equal((28, 6), (network.Bus(2).LoadMw, network.Bus(2).LoadMvar));
        Assert.Equal(-0.1 * 0.2, network.Branches[2].RPu, 1e-12);
    }

    private static string Raw(int version)
    {
        string Since(int first, string text) => version >= first ? text : "";
        string Before(int first, string text) => version < first ? text : "";
        string node = Since(35, "77,"), ratings = Since(34, MoreRatings);
        string switchedShunt = $"2,{Since(35, "'1',")}0,{Since(32, "0,1,")}1.05,0.95,0,{node}100,'',3,{Since(35, "1,")}1,3\n0\n";
        string converter = $"1,25,5,0,9,220,0.9,1,1.5,0.5,0.01,0,{node}0,0,'1',2.5";
        return $"""
            {Since(34, "@!IC,SBASE,REV\n")}0, 100, {version}
            title

            {Since(34, "GENERAL, THRSHZ=0.0001\nRATING, 1, \"RATE1\", \"SET 1\"\n0\n@! buses")}
            1,'A',220,3,{Before(31, "0,0,")}1,1,{Since(31, "1,")}1.02,0{Before(31, ",1")}
            2,'B',220,1,{Before(31, "1,7,")}2,3,{Since(31, "1,")}0.99,-2{Before(31, ",1")}
            3,'C',20,2
            0
            2,'1',1,1,1,40,9,0,0,0,0,1{Since(34, ",1,0,12,3,0 / load")}
            0
            {Since(31, "2,'1',1,1,7\n0")}
            3,'1',20,0,30,-30,1.01,2,{node}50,0,1,0,0,1,1,70,45,5,{node}1,1,0,1,0,1,0,1,2,0.8
            1,'1'
            0
            1,2,'1',0.01,0.08,0.1,{Since(34, "' ',")}100,110,120,{ratings}0.001,0.002,0.003,0.004,0
            0
            {Since(34, "0 / switches")}
            3,2,0,'1',1,1,1,0,0,2,'T',1
            0,0.1,100
            1.0,0,0,60,70,80,{ratings}0,0,{node}1.1,0.9,1.1,0.9,33,4
            1.0,0
            0
            0
            1,1,5,50,250
            1,{converter}
            2,{converter}
            0
            '0',1,2
            1,1,1,300,1,0,0,0,0,0,1,50,-50,0,{node}80
            2,2,1,10,1,0,0,0,0,0,1,50,-50,0,{node}80
            0
            {Before(31, switchedShunt)}
            {(version < 34 ? "4,0.9,1.0,1.1,1.2" : "4,0.9,1.0,0\n1.1,1.2,0\n0,0,0")}
            0
            0
            0
            0
            0
            0
            0
            {Since(31, switchedShunt)}
            Q
            """;
    }
}
