using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc.Stations;
using static System.FormattableString;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>What the data of a DC grid must satisfy in any study. Files switch off a line instead of deleting it with its bus.</summary>
internal static class DcGridRules
{
    public static List<InputProblem> Check(DcGrid grid, Network network)
    {
        var problems = new List<InputProblem>();
        var names = new DcNames(grid.Name, IsLink: false);
        var check = new DataCheck(problems, grid.Name);
        check.Require(grid.Poles, grid.Poles is 1 or 2, "the number of poles", "1 or 2");
        if (grid.Buses.IsDefault || grid.Lines.IsDefault || grid.Converters.IsDefault || grid.Generators.IsDefault
            || grid.Buses.Contains(null!) || grid.Lines.Contains(null!) || grid.Converters.Contains(null!)
            || grid.Generators.Contains(null!))
        {
            check.Fail("one of its lists, or an element in it, is null");
            return problems;
        }

        var buses = new Dictionary<int, DcBus>();
        foreach (var bus in grid.Buses)
        {
            check = new DataCheck(problems, names.Bus(bus.Id));
            if (!buses.TryAdd(bus.Id, bus))
                check.Fail("its number is used twice");
            CheckBus(bus, check);
        }
        for (int k = 0; k < grid.Lines.Length; k++)
            CheckLine(grid.Lines[k], buses, new DataCheck(problems, names.Line(k, grid.Lines[k])));
        for (int k = 0; k < grid.Converters.Length; k++)
        {
            var converter = grid.Converters[k];
            check = new DataCheck(problems, names.Converter(k, converter.Name));
            KnownBus(converter.DcBus, buses, check);
            CheckConnection(converter.AcBus, converter.Hub, network, check);
            if (converter.InService)
                ConverterRules.Check(converter, network, check);
        }
        for (int k = 0; k < grid.Generators.Length; k++)
            CheckGenerator(grid.Generators[k], buses, new DataCheck(problems, names.Generator(k)));
        return problems;
    }

    /// <summary>Checks the AC side of a converter or a wind farm.</summary>
    public static void CheckConnection(int? bus, OffshoreHub? hub, Network network, DataCheck check)
    {
        if (bus is null == hub is null)
            check.Fail("it must connect to either an AC bus or an offshore hub, and not both");
        if (bus is { } id && !network.HasBus(id))
            check.Fail(Invariant($"there is no bus {id}"));
        if (hub is null)
            return;
        if (string.IsNullOrWhiteSpace(hub.Name))
            check.Fail("its hub has no name");
        check.VoltageRange(hub.VMinPu, hub.VMaxPu);
        if (Hubs.UsedIn(network).Any(other => other.Name == hub.Name && other != hub))
            check.Fail($"the network has two different hubs named '{hub.Name}'");
    }

    private static void CheckBus(DcBus bus, DataCheck check)
    {
        check.Positive("the nominal voltage", bus.BaseKv);
        check.Positive("the stored voltage", bus.VPu);
        check.Finite("the load", bus.LoadMw);
        check.VoltageRange(bus.VMinPu, bus.VMaxPu);
    }

    private static void CheckLine(DcLine line, Dictionary<int, DcBus> buses, DataCheck check)
    {
        if (!line.InService)
            return;
        var (from, to) = (KnownBus(line.FromBus, buses, check), KnownBus(line.ToBus, buses, check));
        if (line.FromBus == line.ToBus)
            check.Fail("both its ends are the same bus");
        else if (from is not null && to is not null && from.BaseKv != to.BaseKv)
            check.Fail(Invariant($"it joins buses of different nominal voltage, {from.BaseKv} and {to.BaseKv} kV"));
        check.NotNegative("the resistance", line.ResistanceOhm);
        check.Require(line.RatingMw, line.RatingMw >= 0, "the rating", "zero or more");
    }

    private static void CheckGenerator(DcGenerator generator, Dictionary<int, DcBus> buses, DataCheck check)
    {
        KnownBus(generator.DcBus, buses, check);
        if (!generator.InService)
            return;
        check.Range("active power", generator.PMinMw, generator.PMaxMw, "MW");
        if (generator.Cost is not { IsPiecewiseLinear: false })
            check.Fail("its cost must be a polynomial with finite coefficients");
        if (generator.Control is null or { Mode: DcControlMode.HubBalance or DcControlMode.AcSideDroop })
            check.Fail("it has no AC side, so it must control power, voltage or current, or droop on its DC side");
        else
            ConverterRules.Check(generator.Control, check);
    }

    private static DcBus? KnownBus(int id, Dictionary<int, DcBus> buses, DataCheck check)
    {
        if (!buses.TryGetValue(id, out var bus))
            check.Fail(Invariant($"there is no DC bus {id}"));
        return bus;
    }
}
