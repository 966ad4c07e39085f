using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>Tests the values of one element. It builds no text until one fails, since re-solve loops run it on every change.</summary>
internal readonly struct ElementCheck(ProblemList problems, ElementKind kind, int position, object element)
{
    public void Fail(string message) => problems.Add(kind, position, ElementNames.Of(element, position), message);

    public void Finite(string quantity, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (!double.IsFinite(value))
                Fail(Invariant($"{quantity} is {value}; it must be a finite number"));
        }
    }

    public void Positive(string quantity, double value)
    {
        if (!(value > 0 && double.IsFinite(value)))
            Fail(Invariant($"{quantity} is {value}; it must be a positive number"));
    }

    /// <summary>Limits may be infinite, but must be numbers.</summary>
    public void Limits(string quantity, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                Fail($"{quantity} is NaN");
        }
    }

    public void Ordered(string quantity, double lower, double upper, string unit)
    {
        if (lower > upper)
            Fail(Invariant($"its {quantity} limits are crossed: the least, {lower} {unit}, is above the greatest, {upper} {unit}"));
        else if (double.IsPositiveInfinity(lower) || double.IsNegativeInfinity(upper))
            Fail(Invariant($"its {quantity} limits, {lower} to {upper} {unit}, allow no finite value"));
    }

    public void KnownBus(int id, Dictionary<int, int> busPositions)
    {
        if (!busPositions.ContainsKey(id))
            Fail(Invariant($"there is no bus {id}"));
    }
}
