using System.Collections.Immutable;

namespace PowerFlow.Core.Grid;

/// <summary>The positions of stepped equipment that is given by a range and a count.</summary>
internal static class EvenSteps
{
    /// <summary>PSS/E allows no more, and real equipment has a few dozen.</summary>
    public const int Most = 9999;

    /// <summary>So many values from one end of a range to the other, or none without a count.</summary>
    public static ImmutableArray<double> Between(double min, double max, int? count) =>
        [.. Enumerable.Range(0, count ?? 0).Select(k => k == 0 ? min : k == count - 1 ? max : min + (max - min) * k / (count!.Value - 1))];
}
