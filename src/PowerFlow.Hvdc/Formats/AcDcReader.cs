using PowerFlow.Core;
using PowerFlow.Core.Formats;
using PowerFlow.Hvdc.DcGrids;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Reads the AC/DC tables of a MATPOWER case as one DC grid.</summary>
internal static class AcDcReader
{
    private const string GridName = "DC grid";

    public static Network Read(MatpowerCase file)
    {
        var buses = NamedTable.Open(file, ["busdc", "dcbus"], AcDcColumns.Buses, "grid Cdc");
        var lines = NamedTable.Open(file, ["branchdc", "dcbranch"], AcDcColumns.Lines, "l c rateB rateC");
        var converters = NamedTable.Open(
            file, ["convdc", "dcconv"], AcDcColumns.Converters, "islcc Vtar LossCrec droop Pdcset Vdcset dVdcset");
        var generators = NamedTable.Open(file, ["gendc"], AcDcColumns.Generators, "mBase pgdcset vgdc control_type droop_const");
        NamedTable[] tables = [.. new[] { buses, lines, converters, generators }.OfType<NamedTable>()];
        if (file.HasProblems || tables.All(table => table.RowCount == 0))
            return file.Network;

        double poles = file.Number("dcpol") ?? 2, baseMva = file.Network.BaseMva;
        if (poles is not (1 or 2))
            file.Fail(file.FileName, Invariant($"dcpol is {poles}; it must be 1 or 2"));
        var reading = TableReading.Of(file);
        var stations = new ConverterRows(file.Network, reading);
        var grid = new DcGrid
        {
            Name = GridName,
            Poles = poles == 1 ? 1 : 2,
            Buses = [.. Rows(buses).Select(ReadBus)],
            Lines = [.. Rows(lines).Select(ReadLine)],
            Converters = [.. Rows(converters).Select(stations.Read)],
            Generators = [.. Rows(generators).Select(row => ReadGenerator(row, reading, baseMva))],
        };
        grid = InOhms(WithOneBaseInEachPart(grid, [.. Rows(buses)]), baseMva);

        var names = new DcNames(GridName, IsLink: false);
        var places = Rows(buses).Select((row, k) => (Element: names.Bus(grid.Buses[k].Id), row.Place))
            .Concat(Rows(lines).Select((row, k) => (Element: names.Line(k, grid.Lines[k]), row.Place)))
            .Concat(Rows(converters).Select((row, k) => (Element: names.Converter(k, null), row.Place)))
            .Concat(Rows(generators).Select((row, k) => (Element: names.Generator(k), row.Place)))
            .ToLookup(item => item.Element, item => item.Place);
        foreach (var problem in file.HasProblems ? [] : DcGridRules.Check(grid, file.Network))
            file.Fail($"{places[problem.Place].LastOrDefault(file.FileName)}, {problem.Place}", problem.Message);
        if (file.HasProblems)
            return file.Network;

        Array.ForEach(tables, table => table.IssueWarnings());
        return (reading.Adjusts ? AcConventions.Apply(file) : file.Network).AddDevice(grid);
    }

    private static IEnumerable<NamedTable.Row> Rows(NamedTable? table) => table?.Rows ?? [];

    private static DcBus ReadBus(NamedTable.Row row)
    {
        // Neither value enters the per-unit equations, so files leave them at zero.
        double baseKv = row["basekVdc"], stored = row["Vdc"];
        if (baseKv == 0)
            row.Warn("basekVdc is 0; 1 kV is assumed, so results in kV and kA mean nothing");
        return new DcBus
        {
            Id = row.Whole("busdc_i"),
            BaseKv = baseKv == 0 ? 1 : baseKv,
            VPu = stored == 0 ? 1 : stored,
            VMinPu = row["Vdcmin"],
            VMaxPu = row["Vdcmax"],
            LoadMw = row["Pdc"],
        };
    }

    /// <summary>The resistance is still per unit here: its base is known only once every bus has been read.</summary>
    private static DcLine ReadLine(NamedTable.Row row)
    {
        var line = new DcLine
        {
            FromBus = row.Whole("fbusdc"),
            ToBus = row.Whole("tbusdc"),
            ResistanceOhm = row["r"],
            RatingMw = row["rateA"],
            InService = row["status"] == 1,
        };
        if (line is { InService: true, RatingMw: 0 })
            row.Warn("rateA is 0, which allows no flow in an optimal power flow; write Inf for no limit");
        if (line is { InService: true, ResistanceOhm: 0 })
            row.Warn("r is 0, so both ends have one voltage; PowerModelsACDC leaves them untied");
        return line;
    }

    private static DcGenerator ReadGenerator(NamedTable.Row row, TableReading reading, double baseMva)
    {
        double vPu = row["vgdc", 1], droop = row["droop_const"];
        var generator = new DcGenerator
        {
            DcBus = row.Whole("gen_bus"),
            InService = row["gen_status"] > 0,
            PMinMw = row["pmin"],
            PMaxMw = row["pmax"],
            Cost = CostCurve.Quadratic(row["quadratic_cost"], row["linear_cost"], row["idle_cost"]),
            Control = row["control_type", 1] switch
            {
                3 when droop != 0 => DcControl.Droop(0, vPu, reading.Gain(droop, baseMva)),
                2 or 3 => DcControl.Voltage(vPu),
                _ => DcControl.Power(row["pgdcset"]),
            },
        };
        if (generator is { InService: true, Control.GainMwPerPu: < 0 })
            row.Warn(reading.Destabilising);
        return generator;
    }

    private static DcGrid WithOneBaseInEachPart(DcGrid grid, NamedTable.Row[] rows)
    {
        var known = grid.Buses.Select(bus => bus.Id).ToHashSet();
        var baseOf = new Dictionary<int, double>();
        var wiring = grid with { Converters = [], Generators = [] };
        foreach (var part in DcIsland.Of(wiring, line => known.Contains(line.FromBus) && known.Contains(line.ToBus)))
            part.Buses.ForEach(bus => baseOf[bus.Id] = part.Buses[0].BaseKv);
        foreach (var (k, _) in grid.Buses.Index().Where(item => item.Item.BaseKv != baseOf[item.Item.Id]))
            rows[k].Warn("basekVdc differs from that of the first bus that it is connected to, which is used instead");
        return grid with { Buses = [.. grid.Buses.Select(bus => bus with { BaseKv = baseOf[bus.Id] })] };
    }

    private static DcGrid InOhms(DcGrid grid, double baseMva)
    {
        var baseKv = grid.Buses.ToLookup(bus => bus.Id, bus => bus.BaseKv);
        return grid with
        {
            Lines = [.. grid.Lines.Select(line => line with
            {
                ResistanceOhm = line.ResistanceOhm * Math.Pow(baseKv[line.FromBus].FirstOrDefault(1), 2) / baseMva,
            })],
        };
    }
}
