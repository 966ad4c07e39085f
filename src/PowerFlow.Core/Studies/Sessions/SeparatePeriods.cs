using System.Diagnostics;
using PowerFlow.Core.Studies.Diagnosis;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Security;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>Solves a horizon whose periods nothing couples: each as a study of its own, in parallel, joined into one result.</summary>
internal static class SeparatePeriods
{
    // Each period starts from the one before, in runs that begin cold. Their length depends on the number of periods alone, so no result
    // depends on the number of threads.
    private const int LongestRun = 24;
    private const int LeastRuns = 4;

    /// <param name="study">The study.</param>
    /// <param name="earlier">What an earlier result hands on. If it has the same number of periods, each starts from its own.</param>
    /// <param name="cancellation">Stops the solves.</param>
    public static OpfResult Solve(OptimalPowerFlow study, Precedent? earlier, CancellationToken cancellation)
    {
        long began = Stopwatch.GetTimestamp();
        MemoryBudget.CheckResults(study.Problem);
        int count = study.Periods.Length, run = Math.Min(LongestRun, (count + LeastRuns - 1) / LeastRuns);
        int workers = Math.Min(Math.Min(study.Threads, (count + run - 1) / run), MemoryBudget.MostWorkers(study.Problem));
        var quiet = study.WithThreads(study.Threads / workers).WithProgress(null).WithStudyProgress(null);
        Precedent[]? own = earlier?.Parts?.Length == count ? earlier.Parts : null;

        List<OpfResult> parts = new(count);
        foreach (var part in Batch.Stream(Enumerable.Range(0, count), quiet.CreateSession, SolveOne, workers, run, cancellation))
        {
            parts.Add(part);
            study.StudyProgress?.Report(new StudyProgress { Stage = "Solving periods", Completed = parts.Count, Total = count });
        }
        var whole = Join(study, parts, Stopwatch.GetElapsedTime(began));
        return study.FindsBound ? whole.Bounded(Prover.Sum(parts.ConvertAll(part => part.Bound!)), whole.SolveTime) : whole;

        OpfResult SolveOne(OpfSession session, int period, CancellationToken token)
        {
            var part = quiet.OfPeriod(period);

            // Past the time limit a period still needs a state, and gets that of its first guess.
            if (Stopwatch.GetElapsedTime(began) >= study.Options.TimeLimit)
                return part.WithTimeLimit(TimeSpan.FromTicks(1)).Solve(token);
            if (own is not null || period % run == 0)
                session.StartFromPrecedent(own?[period]);
            return session.Run(part, null, token);
        }
    }

    private static OpfResult Join(OptimalPowerFlow study, List<OpfResult> parts, TimeSpan time)
    {
        PeriodResult[] periods = [.. parts.Select(part => part.Periods[0])];
        var security = SecurityReport.Join(study.Problem, [.. parts.Select(part => part.Outages)]);
        var status = parts.Exists(part => part.Status == SolveStatus.Infeasible) ? SolveStatus.Infeasible
            : parts.TrueForAll(part => part.IsSolved) ? SolveStatus.Solved
            : SolveStatus.NotConverged;
        OpfResult[] failed =
        [
            .. parts.Where(part => !part.IsSolved).OrderBy(part => part.Status != status)
                .ThenByDescending(part => Math.Abs(part.Diagnosis.FirstOrDefault()?.Amount ?? 0)),
        ];
        Cause[] diagnosis = [.. failed.SelectMany(part => part.Diagnosis).Distinct()];
        double open = parts.Sum(part => part.BranchingGapPercent / 100 * Math.Abs(part.Cost));
        double gap = open > 0 ? open / Math.Max(open, Math.Abs(parts.Sum(part => part.Cost))) : 0;
        return new OpfResult(study, parts[0].Solution)
        {
            Status = status,
            Message = status == SolveStatus.Solved ? security.Qualify(parts[0].Message)
                : status == SolveStatus.Infeasible && diagnosis.Length > 0 ? Causes.Summary(diagnosis)
                : FormattableString.Invariant($"in period {failed[0].Periods[0].Number}, {failed[0].Message}"),
            Periods = [.. periods],
            Outages = security.Outages,
            Diagnosis = [.. diagnosis],
            BranchingGapPercent = 100 * gap,
            RoundingCost = status == SolveStatus.Solved && parts.Exists(part => part.RoundingCost is not null)
                ? parts.Sum(part => part.RoundingCost)
                : null,
            Warnings = [.. OpfReader.Warnings(study, periods, security, gap)],
            Precedent = parts.TrueForAll(part => part.Precedent is not null)
                ? parts[0].Precedent! with { Parts = [.. parts.Select(part => part.Precedent!)] }
                : null,
            Iterations = parts.Sum(part => part.Iterations),
            SolveTime = time,
        };
    }
}
