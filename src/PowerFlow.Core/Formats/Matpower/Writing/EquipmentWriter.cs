namespace PowerFlow.Core.Formats.Matpower.Writing;

/// <summary>Lays a network's equipment out as the rows of each <see cref="EquipmentTable"/>.</summary>
internal static class EquipmentWriter
{
    /// <summary>The tables that have any rows. A cell is a number, a flag, text, or null for an absent number.</summary>
    public static (EquipmentTable Table, object?[][] Rows)[] Tables(Network network)
    {
        var buses = network.Buses;
        var shunts = buses.Where(bus => bus.HasIndividualShunts)
            .SelectMany(bus => bus.Shunts, (bus, shunt) => (bus.Id, Shunt: shunt)).ToArray();
        var taps = network.Branches.SelectMany(Taps).ToArray();
        (EquipmentTable Table, object?[][] Rows)[] tables =
        [
            (EquipmentTable.Loads, [.. buses.Where(bus => bus.HasIndividualLoads).SelectMany(bus => bus.Loads, Row)]),
            (EquipmentTable.Shunts, [.. shunts.Select(entry => Row(entry.Id, entry.Shunt))]),
            (EquipmentTable.ShuntBlocks, [.. shunts.SelectMany((entry, k) => entry.Shunt.Blocks.Select(
                block => Cells(k + 1, block.Steps, block.StepMvar, block.StepMw)))]),
            (EquipmentTable.Taps, [.. taps.Select(entry => Row(entry.Row, entry.IsPhase, entry.Tap))]),
            (EquipmentTable.TapSteps, [.. taps.SelectMany((entry, k) => entry.Tap.Steps.Select(
                step => Cells(k + 1, step.Setting, step.RFactor, step.XFactor, step.BFactor, step.RatioFactor)))]),
            (EquipmentTable.Areas, [.. network.Areas.Select(
                area => Cells(area.Id, area.Name ?? "", area.SourceId ?? "", area.ExportMw, area.ToleranceMw, area.SlackBus))]),
            (EquipmentTable.Zones, [.. network.Zones.Select(zone => Cells(zone.Id, zone.Name ?? ""))]),
            (EquipmentTable.BusIds, [.. buses.SelectMany(bus => bus.SourceIds, (bus, id) => Cells(bus.Id, id))]),
            (EquipmentTable.Locations, [.. buses.Where(bus => bus.Location is not null).Select(
                bus => Cells(bus.Id, bus.Location!.LatitudeDeg, bus.Location.LongitudeDeg))]),
        ];
        return [.. tables.Where(entry => entry.Rows.Length > 0)];
    }

    private static IEnumerable<(int Row, bool IsPhase, TransformerTap Tap)> Taps(Branch branch, int position)
    {
        if (branch.RatioTap is { } ratio)
            yield return (position + 1, false, ratio);
        if (branch.PhaseTap is { } phase)
            yield return (position + 1, true, phase);
    }

    private static object?[] Cells(params object?[] cells) => cells;

    private static object?[] Row(Bus bus, Load load) =>
    [
        bus.Id, load.Name ?? "", load.SourceId ?? "", load.InService, load.PMw, load.QMvar, load.CurrentMw, load.CurrentMvar,
        load.ImpedanceMw, load.ImpedanceMvar, load.PExponent, load.QExponent, load.Area,
    ];

    private static object?[] Row(int bus, Shunt shunt) =>
    [
        bus, shunt.Name ?? "", shunt.SourceId ?? "", shunt.InService, shunt.Kind.ToString(), shunt.PMw, shunt.QMvar,
        shunt.MinMvar, shunt.MaxMvar, shunt.Positions, shunt.IsContinuous, shunt.IsDecision, .. Row(shunt.Control),
    ];

    private static object?[] Row(int branch, bool isPhase, TransformerTap tap) =>
    [
        branch, isPhase, tap.Name ?? "", tap.SourceId ?? "", tap.Min, tap.Max, tap.Positions, tap.FirstPosition, tap.IsDecision,
        .. Row(tap.Control),
    ];

    private static object?[] Row(ControlTarget? control) =>
    [
        control?.Quantity.ToString() ?? "", control?.Min, control?.Max, control?.IsAutomatic, control?.Bus, control?.Branch,
        control?.AtToEnd, control?.SharePercent, control?.SlopePuPerMvar,
    ];
}
