using System.Runtime.InteropServices;
using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

// Variables and constraints with labels, which is how they come to be named among binding limits and in a diagnosis.
public sealed partial class OperatingPoint
{
    private readonly List<Limit> tracked = [];

    // The device that is adding itself, and so owns whatever is labelled meanwhile.
    private string? currentDevice;

    /// <summary>Every labelled variable and row of this point.</summary>
    internal IEnumerable<Limit> Limits => LimitsIn(default);

    /// <summary>Adds an unknown whose bounds are reported when they bind. Equal bounds fix it.</summary>
    /// <param name="label">What it means.</param>
    /// <param name="lower">The least value, or negative infinity.</param>
    /// <param name="upper">The greatest value, or positive infinity.</param>
    /// <param name="start">A first guess.</param>
    public Variable AddVariable(Label label, double lower, double upper, double start)
    {
        ArgumentNullException.ThrowIfNull(label);
        var variable = Model.AddVariable(lower, upper, start);
        Track(new Limit(LimitForm.Bounds, variable.Index, label));
        Watch(label, lower, variable, upper);
        return variable;
    }

    /// <summary>
    /// Requires <paramref name="left"/> to equal <paramref name="right"/>, and reports by how much it misses if it cannot.
    /// </summary>
    public Constraint AddEquation(Label label, Expr left, Expr right) => Track(LimitForm.Equation, label, Model.AddEquation(left, right));

    /// <summary>
    /// Requires what is withdrawn to equal what is supplied, and reports a shortfall or surplus if it cannot.
    /// <see cref="Model.AddTerm"/> adds further withdrawals.
    /// </summary>
    public Constraint AddBalance(Label label, Expr withdrawn, Expr supplied) =>
        Track(LimitForm.Balance, label, Model.AddEquation(withdrawn, supplied));

    /// <summary>Keeps <paramref name="body"/> between two bounds, either of which may be infinite. A power flow only checks it.</summary>
    public Constraint AddLimit(Label label, double lower, Expr body, double upper)
    {
        Watch(label, lower, body, upper);
        return Track(LimitForm.Row, label, Kind == PointKind.LoadFlow
            ? Model.AddConstraint(double.NegativeInfinity, 0, double.PositiveInfinity)
            : Model.AddConstraint(lower, body, upper));
    }

    /// <summary>
    /// Keeps the apparent power of <paramref name="p"/> and <paramref name="q"/> within a limit. A power flow only checks it.
    /// </summary>
    /// <param name="element">What it belongs to.</param>
    /// <param name="p">Active power, in p.u.</param>
    /// <param name="q">Reactive power, in p.u. A linear point ignores it.</param>
    /// <param name="maxPu">The limit: positive, and infinite for none.</param>
    public void AddApparentPowerLimit(string element, Expr p, Expr q, double maxPu)
    {
        ArgumentOutOfRangeException.ThrowIfNegativeOrZero(maxPu);
        if (double.IsPositiveInfinity(maxPu))
            return;
        var label = new Label(element, Quantities.ApparentPower, Unit.Mva);
        if (Kind == PointKind.LoadFlow)
        {
            Watch(label, double.NegativeInfinity, Expr.Sqrt(Expr.Square(p) + Expr.Square(q)), maxPu);
            return;
        }
        var (form, row) = Formulation.LimitApparentPower(Model, p, q, maxPu);
        Track(form, label, row);
    }

    /// <summary>
    /// The price per MWh of one more MW withdrawn in a balance of per-unit power; call it from a <see cref="DeviceReader"/>.
    /// It is NaN after a power flow or a failed optimisation.
    /// </summary>
    public double PricePerMwh(Solution solution, Constraint balance)
    {
        ArgumentNullException.ThrowIfNull(solution);
        return -solution.Multiplier(balance) / (ObjectiveWeight * BaseMva);
    }

    /// <summary>How much the objective rises with this point's cost per hour, or NaN without prices. Set before it is read.</summary>
    internal double ObjectiveWeight { get; set; } = 1;

    internal IEnumerable<Limit> LimitsIn(LimitFilter filter) =>
        Buses.Limits(filter).Concat(Branches.Limits(filter)).Concat(tracked.Where(limit => filter.Passes(limit)));

    /// <summary>The largest magnitude of any balance's multiplier.</summary>
    internal double LargestPrice(Solution solution)
    {
        double largest = 0;
        foreach (double multiplier in solution.RowMultipliers.AsSpan(Buses.Nodes.Balances))
            largest = double.MaxNative(largest, Math.Abs(multiplier));
        foreach (ref readonly var limit in CollectionsMarshal.AsSpan(tracked))
            largest = limit.Form == LimitForm.Balance ? Math.Max(largest, Math.Abs(solution.RowMultipliers[limit.Index])) : largest;
        return largest;
    }

    internal void Track(in Limit limit) => tracked.Add(limit with { Device = currentDevice });

    /// <summary>The element that a variable belongs to, if it has a label. Slow: for messages only.</summary>
    internal string? NameOfVariable(int variable) =>
        Limits.Where(limit => limit.Form == LimitForm.Bounds && limit.Index == variable).Select(limit => limit.Element).FirstOrDefault();

    private DeviceReader AddDevice(IDevice device)
    {
        currentDevice = device.Name;
        Model.ConvexParts?.Credit($"device {device.Name}");
        var reader = device.AddTo(this);
        Model.ConvexParts?.Credit(null);
        currentDevice = null;
        return reader;
    }

    private Constraint Track(LimitForm form, Label label, Constraint row)
    {
        ArgumentNullException.ThrowIfNull(label);
        Track(new Limit(form, row.Index, label));
        return row;
    }
}
