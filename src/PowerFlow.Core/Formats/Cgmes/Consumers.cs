using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads loads with their response to voltage, and shunts.</summary>
internal static class Consumers
{
    private const int MostSections = 10_000;

    public static void ReadLoads(CgmesGrid grid) => grid.Each(
        ["EnergyConsumer", "ConformLoad", "NonConformLoad", "StationSupply", "AsynchronousMachine", "EnergySource"], item =>
    {
        if (grid.Connection(item) is not var (bus, isOn))
            return;
        var (p, q) = item.Class == "EnergySource" ? State(item, isOn, Field.ActivePower, Field.ReactivePower) : State(item, isOn);
        var load = new Load { Name = item.Name, SourceId = item.Id, InService = isOn, PMw = p, QMvar = q };
        bus.Loads.Add(item.Link(Field.LoadResponse) is { } response ? Responding(load, response) : load);
    });

    /// <summary>The power into equipment, in MW and Mvar.</summary>
    public static (double P, double Q) State(CimObject item, bool isOn, Field p = Field.P, Field q = Field.Q) =>
        (item.Number(p)
            ?? (isOn ? throw item.Fault($"no SSH file gives its power; if that of its area is missing, {CimLoader.MoreFiles}") : 0),
            item.Number(q) ?? 0);

    /// <returns>What gives the shunts their controls, once all buses are known.</returns>
    public static Action ReadShunts(CgmesGrid grid)
    {
        var solved = grid.UsesSolvedPositions ? grid.Model.Notes(Field.ShuntCompensator, "SvShuntCompensatorSections") : [];
        var flows = grid.UsesSolvedPositions ? grid.Model.Notes(Field.Terminal, "SvPowerFlow") : [];
        var points = grid.Model.By(Field.NonlinearShuntCompensator, "NonlinearShuntCompensatorPoint");
        List<(BusDraft Bus, int Position, CimObject Item)> read = [];
        grid.Each(["LinearShuntCompensator", "NonlinearShuntCompensator", "StaticVarCompensator", "EquivalentShunt"], item =>
        {
            if (grid.Connection(item) is not var (bus, isOn))
                return;
            double squared = bus.BaseKv * bus.BaseKv;
            Shunt shunt = item.Class switch
            {
                "EquivalentShunt" => new() { PMw = (item.Number(Field.G) ?? 0) * squared, QMvar = item.Required(Field.B) * squared },
                "StaticVarCompensator" => Compensator(item, bus, flows.GetValueOrDefault(grid.Wiring.TerminalsOf(item)[0])),
                _ => Bank(item, squared, points[item], solved.GetValueOrDefault(item)?.Number(Field.Sections)),
            };
            read.Add((bus, bus.Shunts.Count, item));
            bus.Shunts.Add(shunt with { Name = item.Name, SourceId = item.Id, InService = isOn });
        });
        return () =>
        {
            foreach (var (bus, k, item) in read)
                bus.Shunts[k] = bus.Shunts[k] with { Control = Control(grid, item, bus, bus.Shunts[k]) };
        };
    }

    private static Load Responding(Load load, CimObject response)
    {
        if (response.Flag(Field.ExponentModel) == true)
        {
            var (active, reactive) = (response.Number(Field.PVoltageExponent), response.Number(Field.QVoltageExponent));
            return load with { PExponent = active ?? 0, QExponent = reactive ?? 0 };
        }
        var p = Parts(load.PMw, Field.PConstantPower, Field.PConstantCurrent, Field.PConstantImpedance);
        var q = Parts(load.QMvar, Field.QConstantPower, Field.QConstantCurrent, Field.QConstantImpedance);
        return load with { PMw = p[0], CurrentMw = p[1], ImpedanceMw = p[2], QMvar = q[0], CurrentMvar = q[1], ImpedanceMvar = q[2] };

        // Some exporters give percentages, and some nothing but zeros.
        double[] Parts(double total, params Field[] fields)
        {
            double[] weights = [.. fields.Select(field => response.Number(field) ?? 0)];
            return weights.Sum() is > 0 and var sum ? [.. weights.Select(weight => total * weight / sum)] : [total, 0, 0];
        }
    }

    private static Shunt Bank(CimObject item, double squared, IEnumerable<CimObject> points, double? solvedSections)
    {
        double sections = solvedSections ?? item.Number(Field.Sections) ?? item.Required(Field.NormalSections);
        double most = Math.Max(Math.Ceiling(sections), item.Number(Field.MaximumSections) ?? 0);
        if (sections < 0 || most > MostSections)
            throw item.Fault(FormattableString.Invariant($"it has {sections} of {most} sections in; both must be 0 to {MostSections}"));
        ShuntBlock[] blocks = item.Class == "LinearShuntCompensator"
            ? [Block(item.Number(Field.GPerSection), item.Required(Field.BPerSection)) with { Steps = Math.Max(1, (int)most) }]
            : [.. points.OrderBy(point => point.Required(Field.SectionNumber))
                .Select(point => Block(point.Number(Field.G), point.Required(Field.B)))];
        if (blocks.Length == 0)
            throw item.Fault("it has no points");

        var (p, q, left) = (0.0, 0.0, sections);
        foreach (ShuntBlock block in blocks)
        {
            double count = Math.Min(left, block.Steps);
            (p, q, left) = (p + count * block.StepMw, q + count * block.StepMvar, left - count);
        }
        return new Shunt { Kind = ShuntKind.Switched, PMw = p, QMvar = q, Blocks = [.. blocks] };

        ShuntBlock Block(double? g, double b) => new() { StepMw = (g ?? 0) * squared, StepMvar = b * squared };
    }

    private static Shunt Compensator(CimObject item, BusDraft bus, CimObject? solvedFlow)
    {
        double min = -Math.Abs(Mvar(Field.InductiveRating)), max = Math.Abs(Mvar(Field.CapacitiveRating));
        double injected = -(solvedFlow?.Number(Field.Q) ?? item.Number(Field.Q) ?? 0) / (bus.VmPu * bus.VmPu);
        return new Shunt { Kind = ShuntKind.StaticVarCompensator, MinMvar = min, MaxMvar = max, QMvar = Math.Clamp(injected, min, max) };

        double Mvar(Field ohms) => item.Number(ohms) is { } rating and not 0 ? bus.BaseKv * bus.BaseKv / rating : 0;
    }

    private static ControlTarget? Control(CgmesGrid grid, CimObject item, BusDraft bus, Shunt shunt)
    {
        CimObject? control = item.Link(Field.RegulatingControl);
        ControlTarget? target = Controls.Target(grid, item, control, shunt.InService, ControlledQuantity.Voltage);
        if (shunt.Kind != ShuntKind.StaticVarCompensator)
            return target;
        if (control is null && shunt.InService && item.Flag(Field.ControlEnabled) == true && item.Is(Field.SvcControlMode, "voltage")
            && grid.VoltageTarget(item, bus, item.Number(Field.VoltageSetPoint)) is var (_, pu))
            target = new ControlTarget { Bus = bus.Id, Min = pu, Max = pu };

        // It has no steps, and so no dead band.
        return target is null ? null : target with
        {
            Min = (target.Min + target.Max) / 2,
            Max = (target.Min + target.Max) / 2,
            SlopePuPerMvar = (item.Positive(Field.Slope) ?? 0) / grid.Buses[target.Bus!.Value - 1].BaseKv,
        };
    }
}
