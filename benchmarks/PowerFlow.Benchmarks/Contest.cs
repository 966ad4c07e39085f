using System.Diagnostics;
using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>Times two calls in turn. A shared machine's speed drifts within seconds, which spoils a ratio of separate benchmarks.</summary>
public sealed class Contest(string name, Func<(Func<object> First, Func<object> Second)> prepare)
{
    private const int Turns = 9;

    // Long enough for a call to bear the collection of its own garbage.
    private static readonly TimeSpan ShortestTurn = TimeSpan.FromMilliseconds(150);

    private double[] ratios = [];

    /// <summary>Whether the calls return results of an OPF, whose times are divided by their iterations.</summary>
    public bool IsPerIteration { get; init; }

    public void Run()
    {
        var (first, second) = prepare();
        ratios = [.. Enumerable.Range(0, Turns + 1).Select(_ => TimeOf(first) / TimeOf(second)).ToList().Skip(1).Order()];
    }

    public double Quantile(double share) => ratios[(int)Math.Round(share * (Turns - 1))];

    public override string ToString() => name;

    private TimeSpan TimeOf(Func<object> call)
    {
        var (watch, calls) = (Stopwatch.StartNew(), 0);
        while (watch.Elapsed < ShortestTurn)
            calls += call() is OpfResult result && IsPerIteration ? result.Iterations : 1;
        return watch.Elapsed / calls;
    }
}
