using PowerFlow.Core;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// The optimal power flow with the radius z as one more variable:
/// <code>
///     minimise    weight x cost + radiusPrice x z
///     subject to  cost = target + excess,    z and excess within their bounds
/// </code>
/// </summary>
/// <remarks>
/// <para>
/// Where the excess is held at 0 the first term is constant, so the optimum is that of z alone. Where it is not, the first term makes the
/// dispatch the least-cost one at the z that was found, which optimising z alone would leave arbitrary. One solve serves both cases.
/// </para>
/// <para>
/// The objective is written as cost + (weight - 1) x excess, which differs from the above by a constant. With the radius priced at
/// about what it costs, the new row's multiplier is then near 0 and all others are near the base case's, which makes that a good start.
/// Every aim gives the same structure, so a session analyses it once, and mostly builds it once too.
/// </para>
/// </remarks>
internal sealed class RadiusProblem(BaseCase baseCase, Corner corner) : OpfExtension
{
    private readonly CostSizes sizes = baseCase.Sizes;
    private readonly Dictionary<UncertainInput, Variable> extraForecasts = [];
    private readonly Dictionary<(UncertainInput, int), Variable> extraInputs = [];
    private Variable radius = null!;
    private Variable excess = null!;
    private Constraint costRow;
    private Aim aim = null!;

    // What the last model was built or updated for.
    private Aim modelled = null!;

    public override bool ChecksFromCold => aim.ChecksFromCold;

    public override void AddVariables(Model model)
    {
        radius = model.AddVariable(0, 0, 0);
        excess = model.AddVariable(0, 0, 0);
        costRow = model.AddEquation(-sizes.UnitCost / sizes.Cost * excess, 0);

        // Each is fixed at 0 MW. Its multiplier is the value of the plant's forecast, summed over all periods and outages.
        foreach (UncertainInput plant in baseCase.Plants)
            extraForecasts[plant] = model.AddVariable(0, 0, 0);

        // Likewise for one period, in which the multiplier tells a device's dearer side as a nodal price tells a load's.
        foreach (UncertainInput input in baseCase.TwoSided.Where(input => input.Device is not null))
        {
            for (int period = 0; period < baseCase.Study.Periods.Length; period++)
                extraInputs[(input, period)] = model.AddVariable(0, 0, 0);
        }
    }

    public override Expr Adjust(PointInput input, int periodIndex)
    {
        var key = UncertainInput.Of(input);
        if (key.IsPoolPrice)
            return input.Nominal;
        double move = corner.MoveOf(key, periodIndex);
        double perExtraMw = input.Kind == InputKind.Wind ? baseCase.Study.Periods[periodIndex].WindFactor : input.Nominal > 0 ? 1 : 0;
        Expr value = extraForecasts.TryGetValue(key, out Variable? extra)
            ? (input.Nominal + perExtraMw * extra) * (1 + move * radius)
            : input.Nominal + move * Deviation.Size(input) * radius;
        return extraInputs.TryGetValue((key, periodIndex), out Variable? probe) ? value + probe : value;
    }

    public override void Complete(OpfModel model)
    {
        PoolPrices.Move(baseCase, model, radius);
        model.Model.AddTerm(costRow, model.TotalCost / sizes.Cost);
        SetBoundsAndGuess(model.Model);
        SetObjective(model);
        modelled = aim;
    }

    public override bool TryUpdate(OpfModel model)
    {
        SetBoundsAndGuess(model.Model);
        if ((aim.Weight, aim.RadiusPrice) != (modelled.Weight, modelled.RadiusPrice))
            SetObjective(model);
        modelled = aim;
        return true;
    }

    public override double CostWeight(Solution solution) => 1 - solution.Multiplier(costRow) / sizes.Cost;

    public RadiusPoint Solve(Aim next, OpfSession session, CancellationToken cancellation)
    {
        aim = next;
        OpfResult dispatch = session.SolveWith(this, cancellation);
        Solution solution = dispatch.Solution;
        double weight = CostWeight(solution);
        return new RadiusPoint(dispatch, solution.Value(radius), solution.Value(excess) * sizes.UnitCost / sizes.Cost)
        {
            CostPerRadius = (solution.Multiplier(radius) - aim.RadiusPrice) / weight,
            CostPerForecastMw = [.. baseCase.Plants.Select(plant => solution.Multiplier(extraForecasts[plant]) / weight)],
            CostPerDeviceInput = extraInputs.ToDictionary(entry => entry.Key, entry => solution.Multiplier(entry.Value) / weight),
        };
    }

    private void SetBoundsAndGuess(Model model)
    {
        model.SetStart(radius, aim.Guess.Radius);
        model.SetStart(excess, aim.Guess.Excess / sizes.UnitCost);
        model.SetBounds(radius, aim.LeastRadius, aim.MostRadius);
        model.SetBounds(excess, aim.LeastExcess, aim.MostExcess);
        model.SetBounds(costRow, aim.Target / sizes.Cost, aim.Target / sizes.Cost);
    }

    private void SetObjective(OpfModel model) =>
        model.Model.Minimize(model.TotalCost + Term((aim.Weight - 1) * sizes.UnitCost, excess) + Term(aim.RadiusPrice, radius));

    // A product with 0 would be dropped, which changes the structure and so costs a new analysis. So there are always two terms.
    private static Expr Term(double factor, Variable variable) =>
        factor == 0 ? variable - variable : factor / 2 * variable + factor / 2 * variable;
}
