using PowerFlow.Core.Studies.Outages;
using PowerFlow.Core.Studies.Security;
using static System.FormattableString;

namespace PowerFlow.Core;

public sealed partial class OpfResult
{
    /// <summary>
    /// Finds who has to move by how much after an outage, within the study's mode, redispatch limit and rating. It takes one solve.
    /// </summary>
    /// <param name="outage">Any outage of the network, whether or not the study had it.</param>
    /// <param name="period">The 1-based period.</param>
    /// <param name="cancellationToken">Stops the solve.</param>
    /// <exception cref="InputException">
    /// No dispatch was found, there is no such period, or the outage names no element in service.
    /// </exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public OutageResponse AfterOutage(Outage outage, int period = 1, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(outage);
        if (period < 1 || period > Periods.Length)
            throw new InputException("period", Invariant($"there is no period {period}; they run from 1 to {Periods.Length}"));
        if (!IsSolved && !Outages.Any(other => other.IsSecured))
            throw new InputException($"outage of {outage}", "the study has no dispatch to correct");
        OutageList.Of(Network, [outage], OutageKinds.None, [.. Periods.Select(one => one.State.Network).Where(one => one != Network)]);
        var known = Outages.Where(other => other.Outage == outage).SelectMany(other => other.Periods)
            .FirstOrDefault(state => state.Number == period);
        return new LeastAction(Study, Periods[period - 1].State, new(outage, period - 1)).Find(known?.State, cancellationToken);
    }
}
