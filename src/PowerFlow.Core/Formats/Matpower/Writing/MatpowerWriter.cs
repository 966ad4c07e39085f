namespace PowerFlow.Core.Formats.Matpower.Writing;

/// <summary>Writes a network as a version 2 case that reads back the same.</summary>
internal sealed class MatpowerWriter
{
    private readonly Network network;
    private readonly ResultColumns? results;
    private readonly MatpowerOutput extras;

    // The generators, then one for each pool.
    private readonly Generator[] units;

    /// <param name="network">The network, in which generators stand for the devices that are not among the extras.</param>
    /// <param name="extras">What an extension has added, and any solution.</param>
    public MatpowerWriter(Network network, MatpowerOutput extras)
    {
        (this.network, results, this.extras) = (network, extras.State is { } state ? new ResultColumns(state) : null, extras);
        units = [.. network.Generators, .. network.Pools.Select(pool => CaseRows.AsGenerator(pool, network))];
    }

    public void Write(TextWriter writer, string functionName)
    {
        var file = new MatlabWriter(writer);
        functionName = MatlabWriter.Identifier(functionName);
        file.Line($"function mpc = {functionName}");
        foreach (string warning in extras.Warnings)
            file.Line($"% {warning.ReplaceLineEndings(" ")}");
        file.Text("version", "2");
        if (network.Name != functionName)
            file.Text("name", network.Name);
        file.Number("baseMVA", network.BaseMva);
        if (results is { HasPrices: true })
            file.Number("f", results.CostPerHour);

        WriteElements(file);
        WriteCosts(file);
        file.List("bus_name", network.Buses.Select(bus => bus.Name));
        file.List("gen_name", units.Select(unit => unit.Name));
        file.List("gentype", units.Select(unit => unit.UnitType));
        file.List("genfuel", units.Select(unit => unit.Fuel));
        file.List("branch_name", network.Branches.Select(branch => branch.Name));
        file.List("dcline_name", network.Transfers.Select(transfer => transfer.Name));
        WriteDetails(file);
        foreach (var (name, columnNames, rows) in extras.Fields)
        {
            if (columnNames is null)
                file.Number(name, rows[0][0]);
            else
                file.Table(name, NamedColumns(string.Join(' ', columnNames)), rows);
        }
    }

    private static string Heading(string columns) => $"%\t{columns.Replace(' ', '\t')}";

    private static string NamedColumns(string columns) => $"%column_names% {columns}";

    private static IEnumerable<double[]> Rows<T>(IEnumerable<T> elements, Func<T, int, double[]> input, Func<int, double[]?> result) =>
        elements.Select((element, k) => (double[])[.. input(element, k), .. result(k) ?? []]);

    private void WriteElements(MatlabWriter file)
    {
        double[][] equivalents = Details.Equivalents(network);
        file.Table("bus", Heading(CaseRows.BusColumns + results?.BusColumns),
            Rows(network.Buses, (bus, k) => CaseRows.Of(bus, equivalents[k]), k => results?.OfBus(k)));
        file.Table("gen", Heading(CaseRows.GeneratorColumns + results?.GeneratorColumns),
            Rows(units, (unit, _) => CaseRows.Of(unit, network), k => results?.OfGenerator(k, network.Generators.Length)));
        file.Table("branch", Heading(CaseRows.BranchColumns + results?.BranchColumns),
            Rows(network.Branches, (branch, _) => CaseRows.Of(branch), k => results?.OfBranch(k)));
        if (!network.Transfers.IsEmpty)
        {
            file.Table("dcline", Heading(CaseRows.TransferColumns + results?.TransferColumns),
                Rows(network.Transfers, (transfer, _) => CaseRows.Of(transfer), k => results?.OfTransfer(k)));
        }
    }

    private bool HasCosts => units.Any(unit => unit.Cost is not null || unit.ReactiveCost is not null);

    private void WriteCosts(MatlabWriter file)
    {
        var reactive = units.Any(unit => unit.ReactiveCost is not null) ? units.Select(unit => unit.ReactiveCost) : [];
        if (HasCosts)
            file.Table("gencost", Heading(CaseRows.CostColumns), CaseRows.Of(units.Select(unit => unit.Cost).Concat(reactive)));
        if (network.Transfers.Any(transfer => transfer.Cost is not null))
            file.Table("dclinecost", Heading(CaseRows.CostColumns), CaseRows.Of(network.Transfers.Select(transfer => transfer.Cost)));
    }

    private void WriteDetails(MatlabWriter file)
    {
        bool hasCosts = HasCosts;
        var equipment = EquipmentWriter.Tables(network);

        // A tap changer refers to a row. With a table of the same length beside the branches, it shows if one is added or deleted.
        bool ofBranches = network.Branches.Any(branch =>
            Details.Row(branch).Any(value => value != 0) || branch.RatioTap is not null || branch.PhaseTap is not null);
        bool ofBuses = ofBranches || network.Buses.Any(
                bus => bus.HasVoltageDependentLoad || bus.IsStarPoint || bus.HasIndividualLoads || bus.HasIndividualShunts);
        bool ofGenerators = !network.Pools.IsEmpty || units.Any(unit =>
            (unit.Cost is null && hasCosts) || unit.RegulatedBus is not null || unit.RegulationSharePercent != 100
            || unit.HoldsVoltage is not null || unit.AvailableMw is not null || unit.Capability?.Between.Length > 0
            || unit.FixedMvarPerMw != ElementRows.DispatchableLoadRatio(CaseRows.Of(unit, network), out _));

        if (ofBuses || ofGenerators || equipment.Length > 0)
            file.Line("\n% What MATPOWER's tables cannot hold. Those tables have the nearest equivalent.");
        if (ofBuses)
            file.Table(Details.OfBuses, NamedColumns(Details.BusColumns), network.Buses.Select(Details.Row));
        if (ofGenerators)
        {
            var rows = units.Select((unit, k) => Details.Row(unit, isPool: k >= network.Generators.Length));
            file.Table(Details.OfGenerators, NamedColumns(Details.GeneratorColumns), rows);
            if (Details.CurveRows(network) is { Length: > 0 } points)
                file.Table(Details.OfCurves, NamedColumns(Details.CurveColumns), points);
        }
        if (ofBranches)
            file.Table(Details.OfBranches, NamedColumns(Details.BranchColumns), network.Branches.Select(Details.Row));
        file.List(Details.GeneratorIds, units.Select(unit => unit.SourceId));
        file.List(Details.BranchIds, network.Branches.Select(branch => branch.SourceId));
        foreach (var (table, cells) in equipment)
            file.MixedTable(table.Name, NamedColumns(table.Columns), cells);
    }
}
