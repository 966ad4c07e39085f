using System.Collections.Immutable;
using static System.FormattableString;

namespace PowerFlow.Core;

// What an operator's day adds to a study: the units' own ramps, shedding and reserve.
public sealed partial class OptimalPowerFlow
{
    /// <summary>Whether each generator keeps to its own <see cref="Generator.RampMwPerMinute"/>.</summary>
    public bool RampsFromCase => Problem.RampsFromCase;

    /// <summary>The price per MWh at which load may be shed, or null if none may be.</summary>
    public double? ValueOfLostLoadPerMwh => Problem.ValueOfLostLoadPerMwh;

    /// <summary>The spinning reserve that every period must hold.</summary>
    public ImmutableArray<SpinningReserve> Reserves => Problem.Reserves;

    /// <summary>Whether the taps and shunts that are under automatic control are decisions.</summary>
    public bool Controls => Problem.MovesControls;

    /// <summary>
    /// Makes each tap and shunt that is under automatic control a decision within its range, beside those marked <c>IsDecision</c>.
    /// The grid's limits take the place of the control's band. <see cref="GridState.Controls"/> says where they end.
    /// </summary>
    public OptimalPowerFlow WithControls(bool move = true) => With(Problem with { MovesControls = move });

    /// <summary>
    /// Limits each generator by its own <see cref="Generator.RampMwPerMinute"/>, between periods in which it runs in both. With
    /// <see cref="WithRampLimit"/> too, the tighter holds.
    /// </summary>
    public OptimalPowerFlow WithRampsFromCase(bool isLimited = true) => With(Problem with { RampsFromCase = isLimited });

    /// <summary>
    /// Lets every positive load be shed at a price, wholly or in part and at its own power factor. After an outage no more is shed than
    /// before it. See <see cref="GridState.ShedLoads"/>.
    /// </summary>
    /// <param name="perMwh">The price, or null to shed nothing.</param>
    /// <exception cref="InputException">The price is not a positive number.</exception>
    public OptimalPowerFlow WithValueOfLostLoad(double? perMwh) => perMwh is null or (> 0 and < double.PositiveInfinity)
        ? With(Problem with { ValueOfLostLoadPerMwh = perMwh })
        : throw new InputException("value of lost load", Invariant($"must be a positive number, but is {perMwh}"));

    /// <summary>
    /// Requires spinning reserve in every period, in place of any required earlier. See <see cref="GridState.Reserves"/>.
    /// </summary>
    /// <exception cref="InputException">One names no area of the network or the same as another, or has an impossible figure.</exception>
    public OptimalPowerFlow WithReserves(params IEnumerable<SpinningReserve> reserves)
    {
        var all = WithoutNulls(reserves, nameof(reserves));
        InputException.ThrowIfAny([.. SpinningReserve.Problems(all, Network)]);
        return With(Problem with { Reserves = all });
    }
}
