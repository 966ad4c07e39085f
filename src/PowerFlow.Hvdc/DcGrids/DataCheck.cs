using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>Tests the values of one element and files what is wrong under its name.</summary>
internal readonly struct DataCheck(List<InputProblem> problems, string place)
{
    // Far beyond any equipment, and close enough to 1 that no conversion to per unit overflows.
    private const double Tiny = 1e-12, Huge = 1e12;

    public void Fail(string message) => problems.Add(new InputProblem(place, message));

    public void Finite(string quantity, double? value) =>
        Require(value, value is >= -Huge and <= Huge, quantity, Plausible(value, "a finite number"));

    public void Positive(string quantity, double? value) =>
        Require(value, value is >= Tiny and <= Huge, quantity, value > 0 ? Plausible(value, "finite") : "a positive number");

    public void NotNegative(string quantity, double? value) =>
        Require(value, value is >= 0 and <= Huge, quantity, value > 0 ? Plausible(value, "finite") : "zero or a positive number");

    public void PositiveLimit(string quantity, double value) =>
        Require(value, value >= Tiny, quantity, value > 0 ? Plausible(value, "") : "positive, or infinite for no limit");

    /// <summary>Either limit may be infinite on its own side.</summary>
    public void Range(string quantity, double lower, double upper, string unit)
    {
        if (lower > upper)
            Fail(Invariant($"its {quantity} limits are crossed: the least, {lower}{unit}, is above the greatest, {upper}{unit}"));
        else if (!(lower <= Huge && upper >= -Huge))
            Fail(Invariant($"its {quantity} limits, {lower} to {upper}{unit}, allow no plausible value"));
    }

    public void VoltageRange(double lowerPu, double upperPu)
    {
        NotNegative("the lowest voltage", lowerPu);
        PositiveLimit("the highest voltage", upperPu);
        if (lowerPu > upperPu)
            Range("voltage", lowerPu, upperPu, " p.u.");
    }

    /// <summary>A null value stands for a default, which is always valid.</summary>
    public void Require(double? value, bool holds, string quantity, string requirement)
    {
        if (value is not null && !holds)
            Fail(Invariant($"{quantity} is {value}; it must be {requirement}"));
    }

    private static string Plausible(double? value, string ifNotFinite) => double.IsFinite(value ?? 0) ? "of a plausible size" : ifNotFinite;
}
