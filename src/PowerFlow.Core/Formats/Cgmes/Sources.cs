using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>A generator with the object that it came from.</summary>
/// <param name="Item">The machine or injection.</param>
/// <param name="Unit">The generator.</param>
internal sealed record Source(CimObject Item, Generator Unit)
{
    /// <summary>Whether it can keep an island alive, as the fixed stand-in for a neighbour cannot.</summary>
    public bool IsSupply => Unit.InService && (Item.Class != "EquivalentInjection" || Unit.HoldsVoltage == true);
}

/// <summary>Reads machines, inverters and the injections that stand for other grids. CGMES counts their p and q as loads.</summary>
internal sealed class Sources
{
    private static readonly string[] Classes = ["SynchronousMachine", "PowerElectronicsConnection", "ExternalNetworkInjection",
        "EquivalentInjection"];
    private static readonly string[] InverterUnits =
        ["PhotoVoltaicUnit", "PowerElectronicsWindUnit", "BatteryUnit", "PowerElectronicsUnit"];

    private readonly CgmesGrid grid;
    private readonly ILookup<CimObject?, CimObject> machines, fuels, inverterUnits;
    private readonly CapabilityCurves curves;

    public Sources(CgmesGrid grid, CapabilityCurves curves)
    {
        (this.grid, this.curves) = (grid, curves);
        machines = grid.Model.By(Field.GeneratingUnit, "SynchronousMachine");
        fuels = grid.Model.By(Field.ThermalGeneratingUnit, "FossilFuel");
        inverterUnits = grid.Model.By(Field.PowerElectronicsConnection, InverterUnits);
        grid.Each(Classes, item =>
        {
            if (grid.Connection(item) is var (bus, isOn) && !(item.Class == "EquivalentInjection" && HasBothSides(bus)))
                All.Add(new(item, Read(item, bus, isOn)));
        });
    }

    public List<Source> All { get; } = [];

    /// <summary>
    /// Gives the units their voltage controls, which may name any bus. Of several targets for a bus the first holds: a machine's.
    /// </summary>
    public void AddControls()
    {
        Dictionary<BusDraft, (CimObject Item, double Pu)> targets = [];
        foreach (var (k, (item, unit)) in All.ToArray().Index())
        {
            BusDraft own = grid.Buses[unit.Bus - 1];
            if (!unit.InService || Target(item, own) is not var (held, pu))
                continue;
            if (!targets.TryAdd(held, (item, pu)) && targets[held] is var first)
            {
                if (Math.Abs(first.Pu - pu) > 1e-6)
                    grid.Warn("voltage targets", item, $"{first.Item} holds the same bus at another voltage, which applies");
                pu = first.Pu;
            }
            own.Type = BusType.Pv;
            All[k] = new(item, unit with { HoldsVoltage = true, VoltageSetpointPu = pu, RegulatedBus = held == own ? null : held.Id });
        }
    }

    private (BusDraft Bus, double Pu)? Target(CimObject item, BusDraft own)
    {
        if (item.Class == "EquivalentInjection")
        {
            return item.Flag(Field.RegulationCapability) == true && item.Flag(Field.RegulationStatus) == true
                ? grid.VoltageTarget(item, own, item.Number(Field.RegulationTarget))
                : null;
        }
        if (item.Link(Field.RegulatingControl) is not { } control || !Controls.IsActive(item, control))
            return null;
        if (control.Is(Field.Mode, "voltage"))
            return grid.VoltageTarget(item, control.Link(Field.Terminal) is null ? own : grid.HeldBus(control),
                control.Number(Field.TargetValue));
        grid.Warn("controls", item, $"its control of {control.Text(Field.Mode)} is not modelled, so a power flow keeps its q");
        return null;
    }

    /// <summary>Whether this is a border node with the neighbour itself loaded, for which nothing need then stand in.</summary>
    private bool HasBothSides(BusDraft bus)
    {
        var equipment = grid.TerminalsAt(bus).Select(terminal => terminal.RequiredLink(Field.ConductingEquipment))
            .Where(item => item.File!.Profile != CimProfile.Boundary).ToLookup(item => item.Class == "EquivalentInjection");
        bool isBorder = bus.Nodes.Any(node => node.File!.Profile == CimProfile.Boundary)
            || grid.TerminalsAt(bus).Any(terminal => terminal.Link(Field.ConnectivityNode)?.File!.Profile == CimProfile.Boundary);
        return isBorder && equipment[false].Count() > 1
            && (equipment[true].Count() > 1 || equipment[false].DistinctBy(item => item.File!.Name).Count() > 1);
    }

    private Generator Read(CimObject item, BusDraft bus, bool isOn)
    {
        CimObject? plant = item.Link(Field.GeneratingUnit) ?? item.Link(Field.PowerElectronicsUnit) ?? inverterUnits[item].FirstOrDefault();
        isOn &= plant is null || Wiring.IsInService(plant);
        var (drawn, absorbed) = Consumers.State(item, isOn);
        double p = 0 - drawn, q = 0 - absorbed;
        string? fuel = FuelOf(plant);
        var (min, max) = ActiveRange(item, plant, p);
        var unit = new Generator
        {
            Bus = bus.Id,
            Name = item.Name,
            SourceId = item.Id,
            InService = isOn,
            PMw = p,
            QMvar = q,
            PMinMw = fuel is "wind" or "solar" ? Math.Min(p, 0) : min,
            PMaxMw = max,
            AvailableMw = fuel is "wind" or "solar" ? Math.Max(p, 0) : null,
            HoldsVoltage = false,
            VoltageSetpointPu = bus.VmPu,
            RegulationSharePercent = item.Positive(Field.QPercent) ?? 100,
            MachineBaseMva = item.Positive(Field.RatedS) ?? 0,
            Fuel = fuel,
            UnitType = plant?.Is(Field.WindGenUnitType, "offshore") == true ? "offshore" : plant is null ? item.Class : null,
            RampMwPerMinute = new[] { plant?.Positive(Field.RaiseRampRate), plant?.Positive(Field.LowerRampRate) }.Min()
                ?? double.PositiveInfinity,
        };
        if (curves.Of(item.Link(Field.InitialReactiveCapabilityCurve)
            ?? item.Link(Field.ReactiveCapabilityCurve)) is { Length: > 0 } points)
            return CapabilityCurves.Apply(points, unit);

        // Two zeros are how exporters say that they know no limits.
        var (least, most) = (item.Number(Field.MinQ), item.Number(Field.MaxQ));
        return item.Class == "EquivalentInjection" && item.Flag(Field.RegulationStatus) != true ? unit with { QMinMvar = q, QMaxMvar = q }
            : (least ?? 0, most ?? 0) == (0, 0) ? unit
            : unit with { QMinMvar = least ?? unit.QMinMvar, QMaxMvar = most ?? unit.QMaxMvar };
    }

    /// <summary>What an optimisation may ask of it. Without stated limits, and when it pumps, it keeps its schedule.</summary>
    private (double Min, double Max) ActiveRange(CimObject item, CimObject? plant, double p)
    {
        if (item.Class == "EquivalentInjection" || item.Is(Field.OperatingMode, "motor") || item.Is(Field.OperatingMode, "condenser"))
            return (p, p);
        CimObject limited = plant ?? item;
        var (min, max) = (limited.Number(Field.MinOperatingP) ?? limited.Number(Field.MinP),
            limited.Number(Field.MaxOperatingP) ?? limited.Number(Field.MaxP));
        if (max is not { } most || (min ?? 0, most) == (0, 0))
            return (p, p);

        // The machines of one unit share its limits by their size.
        double share = item.Class == "SynchronousMachine" && plant is not null ? Size(item) / machines[plant].Sum(Size) : 1;
        return (share * (min ?? 0), share * most);

        static double Size(CimObject machine) => machine.Positive(Field.RatedS) ?? 1;
    }

    private string? FuelOf(CimObject? plant) => plant?.Class switch
    {
        "WindGeneratingUnit" or "PowerElectronicsWindUnit" => "wind",
        "SolarGeneratingUnit" or "PhotoVoltaicUnit" => "solar",
        "HydroGeneratingUnit" => "hydro",
        "NuclearGeneratingUnit" => "nuclear",
        "BatteryUnit" => "battery",
        "ThermalGeneratingUnit" => fuels[plant].FirstOrDefault()?.Text(Field.FossilFuelType) ?? "thermal",
        _ => null,
    };
}
