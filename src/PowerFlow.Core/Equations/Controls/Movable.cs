using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Equations;

/// <summary>
/// A tap changer, a shunt or an area's generator whose setting a study may move. Settings are in the unit of its <see cref="Kind"/>.
/// </summary>
/// <param name="Id">The branch, shunt or generator.</param>
/// <param name="Kind">What of it moves.</param>
/// <param name="Stored">The setting in the network.</param>
/// <param name="Min">The lowest setting.</param>
/// <param name="Max">The highest setting.</param>
internal sealed record Movable(ElementId Id, ControlKind Kind, double Stored, double Min, double Max)
{
    /// <summary>The setting at each position, from the first. Empty if it is continuous.</summary>
    public ImmutableArray<double> Positions { get; init; } = [];

    public int FirstPosition { get; init; } = 1;

    public Unit Unit => Kind switch
    {
        ControlKind.RatioTap => Unit.None,
        ControlKind.PhaseTap => Unit.Degrees,
        ControlKind.AreaSlack => Unit.Mw,
        _ => Unit.Mvar,
    };

    /// <summary>The name of its setting, as among binding limits.</summary>
    public string Quantity => Kind switch
    {
        ControlKind.RatioTap => "ratio",
        ControlKind.PhaseTap => "phase shift",
        ControlKind.AreaSlack => Quantities.ActivePower,
        _ => "setting",
    };

    /// <summary>Settings that are closer than this are the same: files round them.</summary>
    public double Resolution =>
        Positions.Length > 1 ? 0.01 * (Max - Min) / (Positions.Length - 1) : Kind == ControlKind.RatioTap ? 1e-7 : 1e-5;

    public static Movable OfTap(Branch branch, int row, ControlKind kind)
    {
        var (tap, stored) = kind == ControlKind.RatioTap ? (branch.RatioTap!, branch.TapRatio) : (branch.PhaseTap!, branch.ShiftDeg);
        var (min, max) = tap.Range();
        return new(ElementId.Branch(row), kind, stored, min, max) { Positions = tap.Settings(), FirstPosition = tap.FirstPosition };
    }

    /// <summary>One of the shunts of a bus, counted from 1.</summary>
    public static Movable OfShunt(Bus bus, int index)
    {
        var shunt = bus.Shunts[index - 1];
        var (min, max) = shunt.RangeMvar();
        var (kind, stored) = shunt.Kind switch
        {
            ShuntKind.Statcom => (ControlKind.Statcom, shunt.QMvar * StartingVoltages.StoredVm(bus)),
            ShuntKind.StaticVarCompensator => (ControlKind.StaticVarCompensator, shunt.QMvar),
            _ => (ControlKind.SwitchedShunt, shunt.QMvar),
        };

        // Position 0 is with every block out; reactors count down from it.
        var positions = shunt.SettingsMvar();
        return new(ElementId.Shunt(bus.Id, index), kind, stored, min, max)
        {
            Positions = positions,
            FirstPosition = shunt.Blocks.IsEmpty ? 1 : -positions.Count(setting => setting < 0),
        };
    }

    /// <summary>Why it cannot move, by itself or under a control; null if it can.</summary>
    public string? Problem(Network network, ControlTarget? control) => control switch
    {
        _ when Min > Max => Invariant($"the range of its {Quantity} is crossed: {Min} is above {Max}"),
        _ when Kind == ControlKind.RatioTap && Min <= 0 => Invariant($"its lowest ratio is {Min}; it must be positive"),
        not null when control.Min > control.Max => Invariant($"the band of its control is empty: {control.Min} is above {control.Max}"),
        { Quantity: not ControlledQuantity.Voltage, Branch: null } when Id.Kind == ElementKind.Shunt =>
            "it controls a flow, but names no branch",
        { Quantity: not ControlledQuantity.Voltage, Branch: int row } when row < 1 || row > network.Branches.Length =>
            Invariant($"it controls branch {row}, and there is no such branch"),
        _ => null,
    };

    /// <summary>The label of the variable that holds its setting.</summary>
    public Limit LimitOn(int variable, Network network) =>
        new(LimitForm.Bounds, variable, Id.Kind == ElementKind.Shunt ? Id : network.Element<object>(Id), Id.Number - 1, Quantity, Unit);

    /// <summary>The number of the position nearest to a setting, or null if it is continuous.</summary>
    public int? PositionOf(double setting) =>
        Positions.IsEmpty ? null : FirstPosition + Positions.Index().MinBy(position => Math.Abs(position.Item - setting)).Index;

    /// <summary>The end of its range that a setting has reached, if any: +1 the upper, -1 the lower, else 0.</summary>
    public int EndAt(double setting) => setting >= Max - Resolution ? 1 : setting <= Min + Resolution ? -1 : 0;
}
