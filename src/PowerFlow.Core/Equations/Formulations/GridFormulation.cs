using PowerFlow.Common;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// How the AC circuit is written down: which variables stand for a voltage, and how flows follow from them. Everything else asks it for
/// these, through <see cref="OperatingPoint"/> and <see cref="AcNode"/>. Immutable and safe to share between threads.
/// </summary>
/// <remarks>What a formulation has to remember within one point, it keeps in <see cref="OperatingPoint.Shared"/>.</remarks>
public abstract class GridFormulation
{
    private protected GridFormulation()
    {
    }

    /// <summary>The exact AC equations, in the magnitude and the angle of each voltage.</summary>
    public static GridFormulation Polar { get; } = new PolarFormulation();

    /// <summary>The linear ("DC") equations: no losses, no reactive power, every voltage 1 p.u.</summary>
    public static GridFormulation Linear { get; } = new LinearFormulation();

    /// <summary>Whether voltages have magnitudes, and so whether there is reactive power.</summary>
    public abstract bool HasVoltages { get; }

    /// <summary>What each of the rows from <see cref="AddRating"/> means.</summary>
    internal abstract RatingRow[] RatingRows { get; }

    /// <summary>Adds nodes with free voltages and empty balances, one after another, and returns the first.</summary>
    internal abstract NodeIndices AddNodes(Model model, int count);

    /// <summary>Sets the first guess of a voltage, in p.u. and radians. A reference keeps that angle.</summary>
    internal abstract void StartVoltage(Model model, NodeIndices node, double vm, double va, bool isReference);

    /// <summary>The limits on a magnitude so far, in p.u.</summary>
    internal abstract (double Min, double Max) Band(Model model, NodeIndices node);

    internal abstract void SetBand(Model model, NodeIndices node, double min, double max);

    internal abstract Expr Magnitude(Model model, NodeIndices node);

    internal virtual Expr SquaredMagnitude(Model model, NodeIndices node) => Expr.Square(Magnitude(model, node));

    internal virtual Expr Angle(Model model, NodeIndices node) => model.VariableAt(node.Va);

    /// <summary>A voltage in p.u. and radians, given the values of all variables.</summary>
    internal abstract (double Vm, double Va) Voltage(ReadOnlySpan<double> values, NodeIndices node);

    /// <summary>What is drawn at a node's voltage.</summary>
    internal virtual Expr Drawn(Model model, NodeIndices node, Zip power) => power.At<Symbol>(Magnitude(model, node)).Value;

    /// <summary>Enters a demand, in p.u., in a node's balances.</summary>
    internal abstract void AddDemand(Model model, NodeIndices node, in Demand demand);

    /// <summary>Makes room for this many branches.</summary>
    internal virtual void Reserve(Model model, int rated, int unrated)
    {
    }

    /// <summary>Adds the empty rows that hold a branch to a rating in p.u., and returns the first.</summary>
    internal abstract int AddRating(Model model, double rating);

    /// <summary>Enters a branch's flows in its nodes' balances, and in the rows of its rating unless that is -1.</summary>
    /// <remarks>One that is not closed takes the same places, with flows of zero.</remarks>
    internal abstract void Connect(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed);

    /// <summary>The same for a transformer whose taps are decisions.</summary>
    internal abstract void Connect(
        OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to, int ratingRow, bool isClosed);

    /// <summary>The flows of such a transformer.</summary>
    internal abstract EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, MovingBranch moving, NodeIndices from, NodeIndices to);

    /// <summary>The flows of a branch that is connected.</summary>
    internal abstract EndFlows<Symbol> Flows(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to);

    /// <summary>The flows of a branch, given the values of all variables.</summary>
    internal abstract EndFlows<Real> Flows(ReadOnlySpan<double> values, Branch branch, NodeIndices from, NodeIndices to);

    /// <summary>
    /// The widest angle in radians that the rating, in p.u., allows across a branch's impedance. A limit beyond it needs no row.
    /// </summary>
    internal abstract double WidestAngle(Branch branch, double rating, double toVMin);

    /// <summary>Keeps the angle across a branch within its limits, if it is closed, and returns the row to report, or -1.</summary>
    internal virtual int AddAngleLimit(OperatingPoint point, Branch branch, NodeIndices from, NodeIndices to, bool isClosed)
    {
        var model = point.Model;
        int row = isClosed
            ? model.AddRow(double.DegreesToRadians(branch.AngleMinDeg), double.DegreesToRadians(branch.AngleMaxDeg))
            : model.AddRow(-1, 1);
        model.AddLinear(row, from.Va, isClosed ? 1 : 0);
        model.AddLinear(row, to.Va, isClosed ? -1 : 0);
        return row;
    }

    /// <summary>Keeps an apparent power within a limit, in p.u.</summary>
    internal abstract (LimitForm Form, Constraint Row) LimitApparentPower(Model model, Expr p, Expr q, double limit);
}
