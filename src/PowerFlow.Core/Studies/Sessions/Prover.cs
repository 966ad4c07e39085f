using System.Diagnostics;
using PowerFlow.Core.InteriorPoint;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Security;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>
/// Finds the bound that goes with a result. It is made before the solve, so that a study without a relaxation is refused at once.
/// </summary>
internal sealed class Prover
{
    // A tolerance that suits the dispatch would only weaken the bound.
    private const double LoosestTolerance = 1e-6;

    private readonly OptimalPowerFlow study;
    private readonly OpfExtension? extension;
    private readonly RelaxedStudy intact;
    private readonly Stopwatch clock = Stopwatch.StartNew();

    /// <exception cref="InputException">The study has no convex relaxation.</exception>
    public Prover(OptimalPowerFlow study, OpfExtension? extension)
    {
        (this.study, this.extension, intact) = (study, extension, new(study.Problem, extension, []));
        if (intact.Refusal is { } refusal)
            throw new InputException([refusal]);
        clock.Stop();
    }

    /// <summary>The bound of periods that were solved apart.</summary>
    public static ObjectiveBound Sum(IReadOnlyList<ObjectiveBound> parts) => new()
    {
        Value = parts.Any(part => part.ProvesInfeasible) ? double.PositiveInfinity : parts.Sum(part => part.Value),
        Leeway = parts.Sum(part => part.Leeway),
        IsConverged = parts.All(part => part.IsConverged) || parts.Any(part => part.ProvesInfeasible),
        Iterations = parts.Sum(part => part.Iterations),
        SolveTime = TimeSpan.FromTicks(parts.Sum(part => part.SolveTime.Ticks)),
    };

    public ObjectiveBound Prove(OpfResult result, CancellationToken cancellation)
    {
        clock.Start();
        OutageCase[] cases = [.. CasesOf(result)];
        var relaxed = cases.Length == 0 ? intact : new RelaxedStudy(study.Problem, extension, cases);
        var options = study.Options with { Tolerance = Math.Min(study.Options.Tolerance, LoosestTolerance), Progress = null };
        var run = new SolveRun(options, cancellation);
        var proof = relaxed.Solve(run, mayBeInfeasible: !result.IsSolved || extension is not null);
        return new()
        {
            Value = proof.Value,
            Leeway = proof.Leeway,
            IsConverged = proof.Solution is not null || double.IsPositiveInfinity(proof.Value),
            Iterations = run.Iterations,
            SolveTime = clock.Elapsed,
        };
    }

    // Leaving an outage out only lowers a bound. So a dispatch brings those that it pays for, and a failure those that were demanded.
    private IEnumerable<OutageCase> CasesOf(OpfResult result) => result.IsSolved
        ? from outage in result.Outages
          from number in outage.BindingPeriods.Except(outage.UnsecuredPeriods)
          let period = number - 1 - study.Problem.FirstPeriod
          where period >= 0 && period < study.Periods.Length
          select new OutageCase(outage.Outage, period)
        : from outage in result.Outages
          where outage.Status != OutageStatus.SplitsGrid && study.Outages.Contains(outage.Outage)
          from period in Enumerable.Range(0, study.Periods.Length)
          select new OutageCase(outage.Outage, period);
}
