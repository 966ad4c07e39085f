namespace PowerFlow.Hvdc;

/// <summary>The doubly fed induction generators of a wind farm, as one machine. Per-unit values are on <see cref="RatedMva"/>.</summary>
public sealed record Dfig
{
    /// <summary>The rated apparent power, in MVA. By default, 1.1 times the farm's capacity.</summary>
    public double? RatedMva { get; init; }

    /// <summary>The slip: negative above synchronous speed.</summary>
    public double Slip { get; init; } = -0.2;

    /// <summary>The whole stator reactance, leakage and magnetising, in p.u.</summary>
    public double StatorReactancePu { get; init; } = 3.08;

    /// <summary>The magnetising reactance, in p.u.</summary>
    public double MagnetizingReactancePu { get; init; } = 2.9;

    /// <summary>The greatest stator current, in p.u.</summary>
    public double StatorCurrentMaxPu { get; init; } = 0.9;

    /// <summary>The greatest rotor current, in p.u.</summary>
    public double RotorCurrentMaxPu { get; init; } = 0.95;

    internal double RatedMvaFor(double capacityMw) => RatedMva ?? 1.1 * capacityMw;
}
