using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

internal enum LimitForm
{
    /// <summary>A variable's bounds.</summary>
    Bounds,

    /// <summary>A row's bounds.</summary>
    Row,

    /// <summary>The row <c>(P^2 + Q^2) / (2 S) &lt;= S / 2</c>, whose multiplier is per unit of S.</summary>
    ApparentPower,

    /// <summary>A node's balance, which is positive when the node is short.</summary>
    Balance,

    /// <summary>Any other equation.</summary>
    Equation,
}

/// <summary>A variable or row with its meaning. The element's name is made only when it is asked for.</summary>
/// <param name="Form">How to read it.</param>
/// <param name="Index">The variable, or the row.</param>
/// <param name="Owner">An element of the network, or a name.</param>
/// <param name="Position">That element's 0-based position.</param>
/// <param name="Quantity">What it measures.</param>
/// <param name="Unit">The unit to report it in.</param>
internal readonly record struct Limit(LimitForm Form, int Index, object Owner, int Position, string Quantity, Unit Unit)
{
    public Limit(LimitForm form, int index, Label label) : this(form, index, label.Element, -1, label.Quantity, label.Unit)
    {
    }

    /// <summary>The name of the device that added it, if one did.</summary>
    public string? Device { get; init; }

    public ElementId Id => Owner is string && Device is not null ? ElementId.Device(Device) : ElementNames.IdOf(Owner, Position);

    public string Element => Owner as string ?? ElementNames.Of(Owner, Position);

    /// <summary>The quantity and its bounds in model units, and the change of the objective with the bound that holds it.</summary>
    public (double Value, double Lower, double Upper, double Multiplier) Read(Model model, Solution solution)
    {
        if (Form == LimitForm.Bounds)
            return (solution.Values[Index], model.Lower[Index], model.Upper[Index], solution.BoundMultipliers[Index]);
        double body = solution.RowValues[Index], upper = model.RowUpper[Index], multiplier = solution.RowMultipliers[Index];
        return Form == LimitForm.ApparentPower
            ? (2 * Math.Sqrt(Math.Max(0, body * upper)), double.NegativeInfinity, 2 * upper, multiplier)
            : (body, model.RowLower[Index], upper, multiplier);
    }
}
