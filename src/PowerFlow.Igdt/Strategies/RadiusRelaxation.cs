using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// A strategy toward one corner, to be relaxed: the greatest radius (risk-averse) or the least one within a range at which cost meets the
/// target. The objective is that radius, negated if it is to be great.
/// </summary>
internal sealed class RadiusRelaxation(BaseCase baseCase, Corner corner, double target, double least, double most) : OpfExtension
{
    // The solver gives the objective a slope of one. In this unit a radius makes prices as large as they are in a least-cost solve.
    private readonly double unit = baseCase.Sizes.UnitCost / baseCase.Sizes.Slope;
    private Expr radius = null!;

    public override void AddVariables(Model model) =>
        radius = unit * model.AddVariable(least / unit, most / unit, (least + most) / 2 / unit);

    public override Expr Adjust(PointInput input, int periodIndex) => UncertainInput.Of(input) is { IsPoolPrice: false } key
        ? input.Nominal + corner.MoveOf(key, periodIndex) * Deviation.Size(input) * radius
        : input.Nominal;

    public override void Complete(OpfModel model)
    {
        PoolPrices.Move(baseCase, model, radius);
        model.Model.AddConstraint(double.NegativeInfinity, (model.TotalCost - target) / baseCase.Sizes.UnitCost, 0);
        model.Model.Minimize(-baseCase.Strategy.Sign() * radius);
    }
}
