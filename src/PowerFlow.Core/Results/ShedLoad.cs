using PowerFlow.Core.Modeling;

namespace PowerFlow.Core;

/// <summary>The part of one load that a dispatch does not serve.</summary>
public sealed record ShedLoad
{
    /// <summary>In p.u. An interior point leaves a trace on every load.</summary>
    private const double Trace = 1e-6;

    private ShedLoad()
    {
    }

    /// <summary>Which load it is.</summary>
    public ElementId ElementId { get; private init; }

    /// <summary>The number of its bus.</summary>
    public int Bus => ElementId.Number;

    /// <summary>The load's name, if it has one.</summary>
    public string? Name { get; private init; }

    /// <summary>The active power shed, in MW.</summary>
    public double PMw { get; private init; }

    /// <summary>The reactive power shed with it, in Mvar.</summary>
    public double QMvar { get; private init; }

    /// <summary>The same as a multiple of the load that the network holds.</summary>
    internal double Factor { get; private init; }

    internal static IEnumerable<ShedLoad> Of(OperatingPoint point, Solution solution) =>
        from entry in point.Demands.Shedding?.Loads ?? []
        where solution.Value(entry.Shed) > Trace
        let load = point.Network.Element<Load>(entry.Load)
        let factor = solution.Value(entry.Shed) * point.BaseMva / load.NominalMw
        let drawn = load.At(point.Formulation.Voltage(solution.Values, point.Buses[point.Network.PositionOf(entry.Load.Number)]).Vm)
        select new ShedLoad { ElementId = entry.Load, Name = load.Name, PMw = factor * drawn.P, QMvar = factor * drawn.Q, Factor = factor };
}
