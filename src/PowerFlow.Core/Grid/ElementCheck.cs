using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>An element of a network under the tests of <see cref="ValueCheck"/>. Its name is made only when one fails.</summary>
internal readonly struct ElementCheck(ProblemList problems, int position, object element) : IValueCheck
{
    /// <summary>Far beyond any physical value, yet products of several such numbers do not overflow.</summary>
    public const double Huge = 1e30;

    /// <summary>Everything strictly between <see cref="Huge"/> and its inverse.</summary>
    public static readonly Plausibility Magnitudes = new(Math.BitIncrement(1 / Huge), Math.BitDecrement(Huge))
    {
        TooLarge = "that is too large",
        OutOfRange = _ => "that is out of range",
        NoValue = "no value",
    };

    public Plausibility Plausible => Magnitudes;

    public void Fail(string message) => problems.Add(element, position, message);

    public void NotNaN(string quantity, params ReadOnlySpan<double> values)
    {
        foreach (double value in values)
        {
            if (double.IsNaN(value))
                Fail($"{quantity} is NaN");
        }
    }

    public void KnownBus(int id, Dictionary<int, int> busPositions)
    {
        if (!busPositions.ContainsKey(id))
            Fail(Invariant($"there is no bus {id}"));
    }
}
