using System.Diagnostics;

namespace PowerFlow.Benchmarks;

/// <summary>Times two calls in turn. A shared machine's speed drifts within seconds, which spoils a ratio of separate benchmarks.</summary>
public sealed class Contest(string name, Func<(Func<object> First, Func<object> Second)> prepare)
{
    private const int Turns = 9;

    // Long enough for a call to bear the collection of its own garbage.
    private static readonly TimeSpan ShortestTurn = TimeSpan.FromMilliseconds(150);

    private double[] ratios = [];

    public void Run()
    {
        var (first, second) = prepare();
        ratios = [.. Enumerable.Range(0, Turns + 1).Select(_ => TimeOf(first) / TimeOf(second)).ToList().Skip(1).Order()];
    }

    public double Quantile(double share) => ratios[(int)Math.Round(share * (Turns - 1))];

    public override string ToString() => name;

    private static TimeSpan TimeOf(Func<object> call)
    {
        var (watch, calls) = (Stopwatch.StartNew(), 0);
        for (; watch.Elapsed < ShortestTurn; calls++)
            GC.KeepAlive(call());
        return watch.Elapsed / calls;
    }
}
