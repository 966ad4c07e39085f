using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Tells one search for the least cost what only the study knows: when a minimum is in doubt, and its relaxation.</summary>
internal sealed class SearchGuide(OptimalPowerFlow study, Formulation exact, Func<TimeSpan> elapsed, CancellationToken cancellation)
{
    private Relaxation? relaxation;

    /// <summary>Those spent on the relaxation.</summary>
    public int Iterations { get; private set; }

    public SearchProblem Inform(SearchProblem problem) => problem with
    {
        IsInDoubt = solution => LossPrices.AreRewarding(exact, solution) && study.Options.Uses(Heuristic.RewardedLosses),
        Relax = () => relaxation = Relax(),
    };

    /// <summary>Warns if the search found several minima, the lowest far above the bound. Outages alone may account for a gap.</summary>
    public void WarnOfDoubt(SearchResult result)
    {
        if (result is { Status: SolveStatus.Solved, Basin.HasRivals: true } && exact.Cases.Count == 0
            && relaxation?.GapOf(result.Solution.Objective) > Relaxation.LargeGap)
        {
            exact.Periods[0].Warn(
                "this is the cheapest of several local minima found, and there may be a cheaper one; a bound says by how much at most");
        }
    }

    // Outages are left out, which only lowers the bound. Constraints of the user's own meet a relaxation only if a bound is asked for.
    private Relaxation? Relax()
    {
        if (!study.Problem.Constraints.IsEmpty || !study.Problem.Couplings.IsEmpty || elapsed() >= study.Options.TimeLimit
            || !study.Options.Uses(Heuristic.Relaxation))
        {
            return null;
        }

        var relaxed = new RelaxedStudy(study.Problem, null, []);
        if (relaxed.Refusal is not null)
            return null;
        var run = new SolveRun(study.Options with { Progress = null, TimeLimit = study.Options.TimeLimit - elapsed() }, cancellation);
        var proof = relaxed.Solve(run, mayBeInfeasible: true);
        Iterations += run.Iterations;
        return new(proof.Value, proof.Solution is { } point ? relaxed.GuessFor(exact, point) : null);
    }
}
