namespace PowerFlow.Common;

/// <summary>What readers ask of the numbers in a case file, which are all doubles.</summary>
internal static class Numbers
{
    /// <summary>Whether a value is whole and fits an <see cref="int"/> with either sign.</summary>
    public static bool IsWhole(double value) => double.IsInteger(value) && Math.Abs(value) <= int.MaxValue;
}
