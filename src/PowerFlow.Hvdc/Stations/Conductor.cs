using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>A DC line between two nodes of a point, as its equations need it.</summary>
/// <param name="Element">Its name.</param>
/// <param name="From">One end.</param>
/// <param name="To">The other.</param>
/// <param name="Resistance">In p.u.</param>
/// <param name="Rating">In p.u. of power; infinite for none.</param>
/// <param name="IsOneWay">Whether power can only enter at the from end.</param>
internal sealed record Conductor(string Element, DcNode From, DcNode To, double Resistance, double Rating, bool IsOneWay)
{
    public Label Flow { get; } = new(Element, "DC flow", Unit.Mw);

    /// <summary>As a product, so that it holds for zero resistance.</summary>
    public void AddOhmsLaw(OperatingPoint point, Expr current) => point.AddEquation(
        new Label(Element, "voltage drop", Unit.Of("kV", From.Bus.BaseKv)), From.Voltage - To.Voltage, Resistance * current);
}
