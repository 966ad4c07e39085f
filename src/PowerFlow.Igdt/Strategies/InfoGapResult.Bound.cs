namespace PowerFlow.Igdt;

public sealed partial class InfoGapResult
{
    /// <summary>
    /// The best that the radius can be at this target: no dispatch bears a greater one (risk-averse), or meets the target at a smaller one
    /// (risk-seeking). NaN unless <see cref="Core.OptimalPowerFlow.WithBound"/> asked for it, and where no radius meets the target.
    /// </summary>
    public double RadiusBound => Finding.Proof?.Bound ?? double.NaN;

    /// <summary>Whether a verdict of infeasible or unreachable is proven. If not it is local: another start might overturn it.</summary>
    public bool IsProven => Finding.Proof is { ConfirmsVerdict: true };
}
