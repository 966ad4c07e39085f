using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>Tests the values of one element. It builds no text until one fails, since re-solve loops run it on every change.</summary>
internal readonly struct ElementCheck(ProblemList problems, ElementKind kind, int position, object element)
{
    /// <summary>Far beyond any physical value, yet products of several such numbers do not overflow.</summary>
    public const double Huge = 1e30;

    public static bool IsPositive(double value) => value is > 1 / Huge and < Huge;

    public void Fail(string message) => problems.Add(kind, position, ElementNames.Of(element, position), message);

    public void Finite(string quantity, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!(Math.Abs(value) < Huge))
                Fail(Invariant($"{quantity} is {value}; {(double.IsFinite(value) ? "that is too large" : "it must be a finite number")}"));
        }
    }

    public void Positive(string quantity, double value)
    {
        if (!IsPositive(value))
            Fail(Invariant($"{quantity} is {value}; {(value > 0 ? "that is out of range" : "it must be a positive number")}"));
    }

    public void NotNaN(string quantity, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                Fail($"{quantity} is NaN");
        }
    }

    /// <summary>A limit may be infinite, but only on its own side.</summary>
    public void Limits(string quantity, double lower, double upper)
    {
        if (!(lower < Huge && upper > -Huge))
            Fail(Invariant($"its {quantity} limits, {lower} to {upper}, allow no value"));
    }

    public void Ordered(string quantity, double lower, double upper, string unit)
    {
        if (lower > upper)
            Fail(Invariant($"its {quantity} limits are crossed: the least, {lower} {unit}, is above the greatest, {upper} {unit}"));
    }

    public void KnownBus(int id, Dictionary<int, int> busPositions)
    {
        if (!busPositions.ContainsKey(id))
            Fail(Invariant($"there is no bus {id}"));
    }
}
