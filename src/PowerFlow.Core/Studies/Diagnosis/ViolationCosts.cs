using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Diagnosis;

/// <summary>Weights the least-violation problem so that what gives way is what an engineer would change.</summary>
internal static class ViolationCosts
{
    // Per unit of violation. Operating rules give way first, then ratings, then the load; a device's physics goes last.
    private const double Move = 20;
    private const double Rating = 200;
    private const double Balance = 1000;
    private const double Physics = 10_000;

    // Both ends of a branch pay, and their rows grow with the square of the flow. So this gives way up to ten times the rating.
    private const double SquaredRating = 50;

    // A little dearer, so that a lack of supply shows where the load is.
    private const double BalanceWithoutLoad = 1100;

    public static void Set(OperatingPoint point) => point.Model.SetViolationCosts(
        point.Limits.Where(limit => limit.Form != LimitForm.Bounds).Select(limit => (limit.Index, CostOf(limit))));

    private static double CostOf(Limit limit) => limit switch
    {
        { Quantity: Quantities.Ramp or Quantities.Redispatch } => Move,
        { Form: LimitForm.ApparentPower } => SquaredRating,
        { Quantity: Quantities.Flow or Quantities.AngleDifference } => Rating,
        { Form: LimitForm.Equation } => Physics,
        { Quantity: Quantities.ActivePower, Owner: Bus { NominalLoadMw: <= 0 } } => BalanceWithoutLoad,
        _ => Balance,
    };
}
