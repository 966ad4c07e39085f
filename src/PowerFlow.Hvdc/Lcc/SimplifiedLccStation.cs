using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc;

/// <summary>
/// A line-commutated station whose bridges are unknown: power flows either way, and it absorbs reactive power in proportion.
/// </summary>
public sealed record SimplifiedLccStation : Converter
{
    /// <summary>The reactive power absorbed at the AC terminal for each MW that passes it, in Mvar: 0.5 by default.</summary>
    public double MvarPerMw { get; init; } = 0.5;

    internal override void CheckValves(DataCheck check) => check.NotNegative("the reactive demand per MW", MvarPerMw);

    internal override IValves? AddValves(OperatingPoint point, StationModel model, double startPower)
    {
        var demand = MvarPerMw * Smooth.Abs(model.P, model.Rounding / 10);
        point.AddEquation(new Label(model.Element, "reactive demand", Unit.Mvar), model.Q, demand);
        return null;
    }

    internal override void AddRelaxedValves(OperatingPoint point, StationModel model)
    {
        point.Model.AddConstraint(0, model.Q - MvarPerMw * model.P, double.PositiveInfinity);
        point.Model.AddConstraint(0, model.Q + MvarPerMw * model.P, double.PositiveInfinity);
    }
}
