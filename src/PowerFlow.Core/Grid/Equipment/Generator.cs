namespace PowerFlow.Core;

/// <summary>A generator, or a dispatchable load when its output is negative. A network knows it by its 1-based row.</summary>
public sealed record Generator
{
    /// <summary>The number of its bus.</summary>
    public required int Bus { get; init; }

    /// <summary>The name, if it has one.</summary>
    public string? Name { get; init; }

    /// <summary>What identifies it in the file that it came from, if anything does.</summary>
    public string? SourceId { get; init; }

    /// <summary>Whether it runs. One that does not adds no cost.</summary>
    public bool InService { get; init; } = true;

    /// <summary>The scheduled output, in MW.</summary>
    public double PMw { get; init; }

    /// <summary>The scheduled output, in Mvar. A power flow keeps it on a <see cref="BusType.Pq"/> bus.</summary>
    public double QMvar { get; init; }

    /// <summary>The least output, in MW.</summary>
    public double PMinMw { get; init; }

    /// <summary>The greatest output, in MW. Unlimited by default.</summary>
    public double PMaxMw { get; init; } = double.PositiveInfinity;

    /// <summary>The most that the weather offers, in MW, or null if only <see cref="PMaxMw"/> limits it.</summary>
    public double? AvailableMw { get; init; }

    /// <summary>The most that it can give now, in MW.</summary>
    internal double MostMw => Math.Min(PMaxMw, AvailableMw ?? PMaxMw);

    /// <summary>The least that it must give now, in MW: never more than the weather offers.</summary>
    internal double LeastMw => Math.Min(PMinMw, AvailableMw ?? PMinMw);

    /// <summary>The least output, in Mvar. Unlimited by default.</summary>
    public double QMinMvar { get; init; } = double.NegativeInfinity;

    /// <summary>The greatest output, in Mvar. Unlimited by default.</summary>
    public double QMaxMvar { get; init; } = double.PositiveInfinity;

    /// <summary>The voltage that it holds in a power flow, in p.u. An optimal power flow uses the bus's limits instead.</summary>
    public double VoltageSetpointPu { get; init; } = 1;

    /// <summary>
    /// Whether it holds a voltage in a power flow, or null, the default, to let the type of its bus decide. If true, it holds
    /// <see cref="RegulatedBus"/> even where either bus is a reference, and its reactive limits follow its <see cref="Capability"/>.
    /// </summary>
    public bool? HoldsVoltage { get; init; }

    /// <summary>The number of the bus whose voltage it holds, or null for its own.</summary>
    public int? RegulatedBus { get; init; }

    /// <summary>Its plant's share, in percent, of the reactive power when plants at several buses hold the same voltage.</summary>
    public double RegulationSharePercent { get; init; } = 100;

    /// <summary>The machine's own base in MVA, or 0 if it is unknown. It has no effect on flows.</summary>
    public double MachineBaseMva { get; init; }

    /// <summary>The cost per hour of its active output, or null if none is known.</summary>
    public CostCurve? Cost { get; init; }

    /// <summary>The cost per hour of its reactive output, with Mvar as the argument, or null if that is free.</summary>
    public CostCurve? ReactiveCost { get; init; }

    /// <summary>Reactive limits that vary with the active output. They hold in addition to the fixed limits.</summary>
    public CapabilityCurve? Capability { get; init; }

    /// <summary>The ratio Q / P that an optimal power flow keeps, as for a dispatchable load, or null if Q is free.</summary>
    public double? FixedMvarPerMw { get; init; }

    /// <summary>The kind of unit, such as "ST": a label only.</summary>
    public string? UnitType { get; init; }

    /// <summary>The fuel or source of energy, such as "coal" or "wind".</summary>
    public string? Fuel { get; init; }

    /// <summary>How fast its output can change, in MW a minute. Unlimited by default.</summary>
    public double RampMwPerMinute { get; init; } = double.PositiveInfinity;

    /// <summary>Its other rates of change, if its file gives any.</summary>
    public ReserveData? Reserves { get; init; }
}
