using static System.FormattableString;

namespace PowerFlow.Common;

/// <summary>One element under test: which numbers it accepts, and where its problems go.</summary>
internal interface IValueCheck
{
    Plausibility Plausible { get; }

    void Fail(string message);
}

/// <summary>The magnitudes that a kind of equipment accepts, and its words for what lies beyond them.</summary>
/// <param name="Least">The smallest value that counts as positive.</param>
/// <param name="Greatest">The largest magnitude.</param>
internal sealed record Plausibility(double Least, double Greatest)
{
    /// <summary>Said of a finite number that is beyond the greatest magnitude.</summary>
    public required string TooLarge { get; init; }

    /// <summary>Said of a positive number that is too small or too large.</summary>
    public required Func<double, string> OutOfRange { get; init; }

    /// <summary>What limits allow when one of them is beyond the greatest magnitude on the wrong side.</summary>
    public required string NoValue { get; init; }

    public bool IsPositive(double value) => value >= Least && value <= Greatest;
}

/// <summary>
/// Tests of an element's values. They run for every bus and branch before a solve, so they take the element as a struct and build no
/// text until one fails.
/// </summary>
internal static class ValueCheck
{
    public static void Finite<T>(this T check, string quantity, params ReadOnlySpan<double> values)
        where T : struct, IValueCheck
    {
        var plausible = check.Plausible;
        foreach (double value in values)
        {
            if (!(Math.Abs(value) <= plausible.Greatest))
                check.Refuse(quantity, value, double.IsFinite(value) ? plausible.TooLarge : "it must be a finite number");
        }
    }

    /// <summary>A null value stands for a default, which is always valid.</summary>
    public static void Positive<T>(this T check, string quantity, double? value)
        where T : struct, IValueCheck
    {
        if (value is { } number && !check.Plausible.IsPositive(number))
            check.Refuse(quantity, number, number > 0 ? check.Plausible.OutOfRange(number) : "it must be a positive number");
    }

    /// <summary>A limit may be infinite, but only on its own side.</summary>
    public static void Limits<T>(this T check, string quantity, double lower, double upper, string unit = "")
        where T : struct, IValueCheck
    {
        if (!(lower <= check.Plausible.Greatest && upper >= -check.Plausible.Greatest))
            check.Fail(Invariant($"its {quantity} limits, {lower} to {Amount(upper, unit)}, allow {check.Plausible.NoValue}"));
    }

    public static void Ordered<T>(this T check, string quantity, double lower, double upper, string unit)
        where T : struct, IValueCheck
    {
        if (lower > upper)
        {
            var (least, greatest) = (Amount(lower, unit), Amount(upper, unit));
            check.Fail($"its {quantity} limits are crossed: the least, {least}, is above the greatest, {greatest}");
        }
    }

    public static void Refuse<T>(this T check, string quantity, double value, string reason)
        where T : struct, IValueCheck =>
        check.Fail(Invariant($"{quantity} is {value}; {reason}"));

    private static string Amount(double value, string unit) => Invariant($"{value} {unit}").TrimEnd();
}
