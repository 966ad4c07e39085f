using System.Text;
using ExcelDataReader;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;
using PowerFlow.Reports.Workbooks;

namespace PowerFlow.Reports.Tests;

/// <summary>Workbooks are read back by a library that has nothing to do with the one that writes them.</summary>
public class WorkbookTests
{
    static WorkbookTests() => Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);

    [Fact]
    public void Every_table_is_a_sheet_with_units_and_exact_numbers()
    {
        OpfResult result = Grids.Triangle().OptimalPowerFlow().Solve();
        var sheets = Read(result.ToReport().ToWorkbook());

        Assert.Equal(["Summary", "Buses", "Generators", "Branches", "Binding limits"], sheets.Keys);
        Assert.Contains(sheets["Summary"], row => row is ["Verdict", "Solved"]);
        Assert.Equal(
            ["Id", "Name", "Voltage (p.u.)", "Angle (deg)", "Price ($/MWh)", "Load (MW)", "Load (Mvar)"], sheets["Buses"][0][..7]);
        Assert.Equal(result.State.Buses.Select(bus => bus.PricePerMwh), sheets["Buses"].Skip(1).Select(row => (double)row[4]));
        Assert.Contains("P from (MW)", sheets["Branches"][0]);
    }

    [Theory]
    [InlineData("=1+1")]
    [InlineData("007")]
    [InlineData("1-2")]
    [InlineData("_x0041_")]
    [InlineData(" <Skär> & 風車 😀")]
    public void A_name_stays_the_same_text(string name) =>
        Assert.Equal(name, Read(Grids.Triangle(name).LoadFlow().Solve().ToReport().ToWorkbook())["Buses"][3][1]);

    [Fact]
    public void A_study_without_a_solution_says_so_on_its_first_sheet()
    {
        OpfResult result = Grids.Triangle().ScaleLoad(9).OptimalPowerFlow().Linear().Solve();
        var sheets = Read(result.ToReport().ToWorkbook());

        Assert.Equal(["Verdict", "Not solved"], sheets["Summary"][1]);
        Assert.Equal(result.Diagnosis[0].Message, sheets["Why it failed"][1][0]);
    }

    [Fact]
    public void A_horizon_has_its_energy_by_fuel()
    {
        var result = Grids.Triangle().OptimalPowerFlow().Linear().WithPeriods(new() { LoadFactor = 0.4 }, new() { Hours = 2 }).Solve();
        var supply = Read(result.ToReport().ToWorkbook())["Supply"];

        Assert.Equal(["Period", "Kind", "P (MW)", "Energy (MWh)"], supply[0]);
        Assert.Equal(
            [("Coal", 60), ("Gas", 0), ("Coal", 180), ("Gas", 120)],
            supply.Skip(1).Select(row => ((string)row[1], Math.Round((double)row[3], 2) + 0.0)));
    }

    [Fact]
    public void An_info_gap_study_has_its_radius_its_curve_and_both_dispatches()
    {
        InfoGap question = Grids.Triangle().AddWindFarm("Reef", 3, 50, 40).OptimalPowerFlow().Linear().RiskAverse(0.05);
        InfoGapResult result = question.Solve();
        var sheets = Read((result.ToReport() with { Curve = question.SolveCurve(3) }).ToWorkbook());

        Assert.Equal(result.Radius, sheets["Radius"][1][Array.IndexOf(sheets["Radius"][0], "Radius (fraction of forecast)")]);
        Assert.Contains("Target cost ($/h)", sheets["Curve"][0]);
        Assert.Equal([4, 2, 2], new[] { sheets["Curve"].Count, sheets["Wind farms"].Count, sheets["Base wind farms"].Count });
    }

    [Fact]
    public void A_table_too_long_for_a_sheet_goes_on_in_the_next_under_a_name_that_Excel_takes()
    {
        var tables = new ResultTables();
        for (int k = 0; k < 5; k++)
            tables.AddRow("aNameThatIsFarTooLongForAnySheet").Add("pMw", k == 1 ? double.NaN : k).Add("secure", true);
        var contents = new Presentation.Contents("", Verdict.Holds, new([], [], []), [], []);
        var sheets = Read(Workbook.Write(contents, [("", tables.Finish()[0])], "$", rowsPerSheet: 3));

        Assert.Equal(["Summary", "A name that is far too long for", "A name that is far too long f 2"], sheets.Keys);
        Assert.Equal(["P (MW)", 0.0, null, 2.0, "P (MW)", 3.0, 4.0], sheets.Values.Skip(1).SelectMany(rows => rows).Select(row => row[0]));
    }

    private static OrderedDictionary<string, List<object[]>> Read(byte[] workbook)
    {
        OrderedDictionary<string, List<object[]>> sheets = [];
        using var reader = ExcelReaderFactory.CreateOpenXmlReader(new MemoryStream(workbook));
        do
        {
            sheets[reader.Name] = [];
            while (reader.Read())
                sheets[reader.Name].Add([.. Enumerable.Range(0, reader.FieldCount).Select(reader.GetValue)]);
        }
        while (reader.NextResult());
        return sheets;
    }
}
