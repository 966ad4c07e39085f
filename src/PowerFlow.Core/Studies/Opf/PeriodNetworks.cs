using PowerFlow.Core.Grid;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>The network that each period of a study has.</summary>
internal static class PeriodNetworks
{
    /// <summary>The study's network with the changes of a 0-based period, made anew on each call.</summary>
    /// <exception cref="InputException">The changes are wrong, or leave a network that cannot be optimised.</exception>
    public static Network NetworkOf(this OpfProblem problem, int period)
    {
        if (problem.Periods[period].Changes.IsEmpty)
            return problem.Network;
        try
        {
            var network = problem.Network.Apply(problem.Periods[period].Changes);
            StudyRules.CheckForOptimalPowerFlow(network, problem.IsLinear);
            return network;
        }
        catch (InputException error)
        {
            string place = Invariant($"period {problem.FirstPeriod + period + 1}")
                + (problem.Periods[period].Label is { } label ? $" ({label})" : "");
            throw new InputException([.. error.Problems.Select(found => new InputProblem($"{place}, {found.Place}", found.Message))]);
        }
    }
}
