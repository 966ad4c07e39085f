using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>What a study needs of a DC grid beyond valid data, checked as it is added to an operating point.</summary>
internal static class DcStudyRules
{
    public static List<InputProblem> Check(DcGrid grid, List<DcIsland> islands, DcNames names, OperatingPoint point)
    {
        var problems = new List<InputProblem>();
        foreach (var island in islands.Where(island => !island.HasTerminals && island.Buses.Exists(bus => bus.LoadMw != 0)))
            problems.Add(new(names.Bus(island.Buses[0].Id), "this part of the DC grid has load, but no converter or generator in service"));
        if (point.Kind != PointKind.LoadFlow)
            return problems;

        foreach (var island in islands.Where(island => island.HasTerminals && !island.Controls(grid).Any(control => control.SetsVoltage)))
        {
            problems.Add(new(
                names.Bus(island.Buses[0].Id),
                "nothing holds the voltage of this part of the DC grid; a power flow needs a converter on DC-voltage or droop control"));
        }
        var shorts = grid.Lines.Where(line => line is { InService: true, ResistanceOhm: 0 }).ToLookup(line => line.FromBus);
        foreach (var joined in DcIsland.Of(grid, line => line.ResistanceOhm == 0))
        {
            var check = new DataCheck(problems, names.Bus(joined.Buses[0].Id));
            if (joined.Controls(grid).Count(control => control is { Mode: DcControlMode.Voltage, CompoundingOhm: 0 }) > 1)
                check.Fail("several terminals hold this one DC voltage; give all but one a power order or a droop");
            if (joined.Buses.Sum(bus => shorts[bus.Id].Count()) >= joined.Buses.Count)
                check.Fail("nothing determines the current around a loop of lines without resistance here");
        }
        // A link's own hub is balanced by its rectifier, and held by that or by the farm.
        if (names.IsLink)
            return problems;
        var hubs = grid.Converters.Where(converter => converter.InService).Select(converter => converter.Hub).OfType<OffshoreHub>();
        foreach (var hub in hubs.Distinct())
            CheckHub([.. Hubs.Serving(hub, point.Network)], new DataCheck(problems, hub.Name));
        return problems;
    }

    private static void CheckHub(List<Converter> converters, DataCheck check)
    {
        if (converters.Count(converter => converter.DcControlOrDefault.Mode == DcControlMode.HubBalance) != 1)
            check.Fail("a power flow needs exactly one converter here to balance the hub, and the others to have another DC control");
        if (!converters.Exists(converter =>
            converter is { ControlsReactivePower: true, AcControlOrDefault.Mode: AcControlMode.Voltage or AcControlMode.Droop }))
            check.Fail("nothing holds its AC voltage; a power flow needs a VSC, or an LCC with a compensator, on voltage or droop control");
    }
}
