using System.Collections.Immutable;
using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>Reads each <see cref="EquipmentTable"/> of a case onto the buses and branches that own its rows.</summary>
internal static class EquipmentReader
{
    public static Network Read(Network network, CaseFields fields, ReadLog log)
    {
        var loads = ByOwner(EquipmentTable.Loads.RowsIn(fields), row => row.BusOf(network), ReadLoad);
        var shunts = ReadShunts(network, fields);
        var ids = ByOwner(EquipmentTable.BusIds.RowsIn(fields), row => row.BusOf(network), row => row.Text() ?? "");
        var places = ByOwner(
            EquipmentTable.Locations.RowsIn(fields),
            row => row.BusOf(network),
            row => new Coordinates { LatitudeDeg = row.Number(), LongitudeDeg = row.Number() });
        var taps = ReadTaps(network, fields);
        Area[] areas = [.. EquipmentTable.Areas.RowsIn(fields).Select(ReadArea)];
        Zone[] zones = [.. EquipmentTable.Zones.RowsIn(fields).Select(row => new Zone { Id = row.Integer(), Name = row.Text() })];
        log.Problems.ThrowIfAny();
        if (loads.Count + shunts.Count + ids.Count + places.Count + taps.Count + areas.Length + zones.Length == 0)
            return network;

        var builder = network.ToBuilder();
        foreach (var (k, bus) in network.Buses.Index())
        {
            builder.Buses[k] = bus with
            {
                Loads = ListOrDefault(loads[bus.Id]),
                Shunts = ListOrDefault(shunts[bus.Id]),
                SourceIds = [.. ids[bus.Id]],
                Location = places[bus.Id].LastOrDefault() ?? bus.Location,
            };
        }
        foreach (var (k, branch) in network.Branches.Index())
        {
            var (ratio, phase) = (taps[(k + 1, false)].LastOrDefault(), taps[(k + 1, true)].LastOrDefault());
            builder.Branches[k] = branch with { RatioTap = ratio, PhaseTap = phase };
        }
        Array.ForEach(areas, builder.Areas.Add);
        Array.ForEach(zones, builder.Zones.Add);
        return builder.Build(new ProblemList((_, _) => log.FileName));
    }

    // The owner is in the first column, so it has to be read first.
    private static ILookup<int, T> ByOwner<T>(DetailRow[] rows, Func<DetailRow, int> owner, Func<DetailRow, T> read) =>
        rows.Select(row => (Owner: owner(row), Item: read(row))).ToLookup(entry => entry.Owner, entry => entry.Item);

    // A default list leaves the totals of a bus as they are.
    private static ImmutableArray<T> ListOrDefault<T>(IEnumerable<T> items) => items.Any() ? [.. items] : default(ImmutableArray<T>);

    private static Load ReadLoad(DetailRow row) => new()
    {
        Name = row.Text(),
        SourceId = row.Text(),
        InService = row.Flag(),
        PMw = row.Number(),
        QMvar = row.Number(),
        CurrentMw = row.Number(),
        CurrentMvar = row.Number(),
        ImpedanceMw = row.Number(),
        ImpedanceMvar = row.Number(),
        PExponent = row.Number(),
        QExponent = row.Number(),
        Area = row.IntegerOrNull(),
    };

    private static ILookup<int, Shunt> ReadShunts(Network network, CaseFields fields)
    {
        var rows = EquipmentTable.Shunts.RowsIn(fields);
        var blocks = ByOwner(
            EquipmentTable.ShuntBlocks.RowsIn(fields),
            row => row.RowOf(EquipmentTable.Shunts.Name, rows.Length),
            row => new ShuntBlock { Steps = row.Integer(), StepMvar = row.Number(), StepMw = row.Number() });
        return rows.Select((row, k) => (Bus: row.BusOf(network), Shunt: new Shunt
        {
            Name = row.Text(),
            SourceId = row.Text(),
            InService = row.Flag(),
            Kind = row.Word<ShuntKind>(),
            PMw = row.Number(),
            QMvar = row.Number(),
            MinMvar = row.Number(),
            MaxMvar = row.Number(),
            Positions = row.IntegerOrNull(),
            IsContinuous = row.Flag(),
            IsDecision = row.Flag(),
            Control = ReadControl(row),
            Blocks = [.. blocks[k + 1]],
        })).ToLookup(entry => entry.Bus, entry => entry.Shunt);
    }

    private static ILookup<(int Branch, bool IsPhase), TransformerTap> ReadTaps(Network network, CaseFields fields)
    {
        var rows = EquipmentTable.Taps.RowsIn(fields);
        var steps = ByOwner(EquipmentTable.TapSteps.RowsIn(fields), row => row.RowOf(EquipmentTable.Taps.Name, rows.Length), ReadStep);
        return rows.Select((row, k) => (Owner: (row.RowOf("branch", network.Branches.Length), row.Flag()), Tap: new TransformerTap
        {
            Name = row.Text(),
            SourceId = row.Text(),
            Min = row.Number(),
            Max = row.Number(),
            Positions = row.IntegerOrNull(),
            FirstPosition = row.Integer(),
            IsDecision = row.Flag(),
            Control = ReadControl(row),
            Steps = [.. steps[k + 1]],
        })).ToLookup(entry => entry.Owner, entry => entry.Tap);
    }

    private static TapStep ReadStep(DetailRow row) => new()
    {
        Setting = row.Number(),
        RFactor = row.Number(),
        XFactor = row.Number(),
        BFactor = row.Number(),
        RatioFactor = row.Number(),
    };

    private static ControlTarget? ReadControl(DetailRow row) => row.WordOrNull<ControlledQuantity>() is not { } quantity ? null : new()
    {
        Quantity = quantity,
        Min = row.Number(),
        Max = row.Number(),
        IsAutomatic = row.Flag(),
        Bus = row.IntegerOrNull(),
        Branch = row.IntegerOrNull(),
        AtToEnd = row.Flag(),
        SharePercent = row.Number(),
        SlopePuPerMvar = row.Number(),
    };

    private static Area ReadArea(DetailRow row) => new()
    {
        Id = row.Integer(),
        Name = row.Text(),
        SourceId = row.Text(),
        ExportMw = row.NumberOrNull(),
        ToleranceMw = row.Number(),
        SlackBus = row.IntegerOrNull(),
    };
}
