using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

/// <summary>A bus, or a device's inner node, in one operating point: a voltage, and a balance of the power that meets there.</summary>
public sealed class AcNode
{
    internal AcNode(OperatingPoint point, NodeIndices indices, int position)
    {
        (Point, Indices, Position) = (point, indices, position);
        Va = point.Model.VariableAt(indices.Va);
        Vm = indices.Vm < 0 ? 1 : point.Model.VariableAt(indices.Vm);
    }

    /// <summary>The voltage magnitude, in p.u. In a linear point it is the constant 1.</summary>
    public Expr Vm { get; }

    /// <summary>The voltage angle, in radians.</summary>
    public Expr Va { get; }

    /// <summary>Whether, in a power flow, a generator or a device added earlier holds this voltage.</summary>
    public bool IsVoltageHeld => Point.Regulation.Holds(Indices.Vm);

    internal OperatingPoint Point { get; }

    internal NodeIndices Indices { get; }

    /// <summary>The bus's position in the network, or -1 for a device's node.</summary>
    internal int Position { get; }
}
