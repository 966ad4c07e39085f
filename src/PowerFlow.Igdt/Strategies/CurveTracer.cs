using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>Solves a row of targets, each from its neighbour's solution, in segments that run side by side.</summary>
internal static class CurveTracer
{
    /// <summary>
    /// The segments depend on the number of points alone, so every start, and every result, is the same on any number of threads.
    /// </summary>
    private const int LongestSegment = 11;

    /// <summary>A segment's first point costs about as much as three others.</summary>
    private const int ShortestSegment = 4;

    private const double RadiusNoise = 1e-6;

    public static InfoGapCurve Trace(BaseCase baseCase, Goal[] goals, CancellationToken cancellation)
    {
        var progress = new StageProgress(baseCase.Study, "Tracing the curve", goals.Length);
        Goal[][] chunks = Split(goals);
        OptimalPowerFlow study = baseCase.Study.ForWorkers(chunks.Length);
        InfoGapResult[] points =
            [.. Batch.RunWithWorkers(chunks, NewSearch, Segment, baseCase.Study.Threads, cancellation).SelectMany(results => results)];

        // A segment that began at the base case may have found a worse local optimum than the one that its predecessor was following.
        for (int k = 1; k < points.Length && baseCase.Strategy == Strategy.RiskAverse; k++)
        {
            bool easier = goals[k].TargetCost >= goals[k - 1].TargetCost;
            if (!easier || !points[k - 1].IsSolved || points[k].Radius >= points[k - 1].Radius - RadiusNoise)
                continue;
            InfoGapResult again = NewSearch().Solve(goals[k], points[k - 1], cancellation);
            if (again.IsSolved && !(points[k].Radius >= again.Radius))
                points[k] = again;
        }
        return new InfoGapCurve(baseCase, [.. points]);

        CornerSearch NewSearch() => new(baseCase, study.CreateSession());

        List<InfoGapResult> Segment(CornerSearch search, Goal[] segment, CancellationToken token)
        {
            List<InfoGapResult> results = [];
            foreach (Goal goal in segment)
            {
                results.Add(search.Solve(goal, results.LastOrDefault(), token));
                progress.Step();
            }
            return results;
        }
    }

    /// <summary>Pairs of about equal segments, so that two cores finish together. An array tells the batch when it is short.</summary>
    internal static T[][] Split<T>(T[] points)
    {
        int count = points.Length < 2 * ShortestSegment ? 1 : 2 * (1 + (points.Length - 1) / (2 * LongestSegment));
        return [.. Enumerable.Range(0, count).Select(k => points[Begin(k)..Begin(k + 1)])];

        int Begin(int segment) => (segment * points.Length + count - 1) / count;
    }
}
