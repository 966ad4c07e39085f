using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Hvdc.Stations;

/// <summary>A piece of equipment under the tests of <see cref="ValueCheck"/>, with those that only this package needs.</summary>
internal readonly struct DataCheck(List<InputProblem> problems, string place) : IValueCheck
{
    private const string Implausible = "it must be of a plausible size";

    // Far beyond any equipment, and close enough to 1 that no conversion to per unit overflows.
    private static readonly Plausibility Magnitudes = new(1e-12, 1e12)
    {
        TooLarge = Implausible,
        OutOfRange = value => double.IsFinite(value) ? Implausible : "it must be finite",
        NoValue = "no plausible value",
    };

    public Plausibility Plausible => Magnitudes;

    public void Fail(string message) => problems.Add(new InputProblem(place, message));

    /// <summary>A null value stands for a default, which is always valid.</summary>
    public void NotNegative(string quantity, double? value)
    {
        if (value is { } number && !(number >= 0 && number <= Magnitudes.Greatest))
            this.Refuse(quantity, number, number > 0 ? Magnitudes.OutOfRange(number) : "it must be zero or a positive number");
    }

    public void PositiveLimit(string quantity, double value)
    {
        if (!(value >= Magnitudes.Least))
            this.Refuse(quantity, value, value > 0 ? Implausible : "it must be positive, or infinite for no limit");
    }

    public void Range(string quantity, double lower, double upper, string unit)
    {
        this.Ordered(quantity, lower, upper, unit);
        if (!(lower > upper))
            this.Limits(quantity, lower, upper, unit);
    }

    public void VoltageRange(double lowerPu, double upperPu)
    {
        NotNegative("the lowest voltage", lowerPu);
        PositiveLimit("the highest voltage", upperPu);
        this.Ordered("voltage", lowerPu, upperPu, "p.u.");
    }

    public void Require(double value, bool holds, string quantity, string requirement)
    {
        if (!holds)
            this.Refuse(quantity, value, $"it must be {requirement}");
    }
}
