using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>Tests the values of one element and files what is wrong under its name.</summary>
internal readonly struct DataCheck(List<InputProblem> problems, string place)
{
    public void Fail(string message) => problems.Add(new InputProblem(place, message));

    public void Finite(string quantity, double? value) => Require(value, value is { } v && double.IsFinite(v), quantity, "a finite number");

    public void Positive(string quantity, double? value) =>
        Require(value, value is > 0 and < double.PositiveInfinity, quantity, "a positive number");

    public void NotNegative(string quantity, double? value) =>
        Require(value, value is >= 0 and < double.PositiveInfinity, quantity, "zero or a positive number");

    public void PositiveLimit(string quantity, double value) => Require(value, value > 0, quantity, "positive, or infinite for no limit");

    /// <summary>Either limit may be infinite on its own side.</summary>
    public void Range(string quantity, double lower, double upper, string unit)
    {
        if (lower > upper)
            Fail(Invariant($"its {quantity} limits are crossed: the least, {lower}{unit}, is above the greatest, {upper}{unit}"));
        else if (!(lower < double.PositiveInfinity && upper > double.NegativeInfinity))
            Fail(Invariant($"its {quantity} limits, {lower} to {upper}{unit}, allow no finite value"));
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
}
