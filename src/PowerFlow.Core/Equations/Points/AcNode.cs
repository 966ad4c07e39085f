using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

/// <summary>A bus, or a device's inner node, in one operating point: a voltage, and a balance of the power that meets there.</summary>
public sealed class AcNode
{
    internal AcNode(OperatingPoint point, NodeIndices indices, int position) => (Point, Indices, Position) = (point, indices, position);

    /// <summary>The voltage magnitude, in p.u. In a linear point it is the constant 1.</summary>
    public Expr Vm => field ??= Point.Formulation.Magnitude(Point.Model, Indices);

    /// <summary>The square of the magnitude, in p.u., by which an admittance draws power.</summary>
    public Expr VmSquared => field ??= Point.Formulation.SquaredMagnitude(Point.Model, Indices);

    /// <summary>The voltage angle, in radians.</summary>
    public Expr Va => field ??= Point.Formulation.Angle(Point.Model, Indices);

    /// <summary>Whether, in a power flow, a generator or a device added earlier holds this voltage.</summary>
    public bool IsVoltageHeld => Point.Regulation.Holds(Indices.Vm);

    internal OperatingPoint Point { get; }

    internal NodeIndices Indices { get; }

    /// <summary>The bus's position in the network, or -1 for a device's node.</summary>
    internal int Position { get; }
}
