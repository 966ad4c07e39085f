using PowerFlow.Core;

namespace PowerFlow.Benchmarks;

/// <summary>A large study, made only if it is run, with the figures that its benchmark notes beside the time.</summary>
public sealed class Workload(string name, Func<OptimalPowerFlow> create)
{
    public int Iterations { get; set; }

    /// <summary>The most memory seen in use, after collecting garbage.</summary>
    public long LiveBytes { get; set; }

    /// <summary>The length of a window, for a study that is solved in windows.</summary>
    public double WindowHours { get; init; }

    public static IEnumerable<Period> Hours(int count) => Enumerable.Range(0, count).Select(hour => new Period
    {
        LoadFactor = 0.92 - 0.08 * Math.Cos(2 * Math.PI * hour / 24),
        WindFactor = 1 + 0.1 * Math.Sin(2 * Math.PI * hour / 17),
    });

    public OptimalPowerFlow Create() => create();

    public override string ToString() => name;
}
