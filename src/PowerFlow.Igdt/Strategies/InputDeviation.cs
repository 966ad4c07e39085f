using PowerFlow.Core.Modeling;

namespace PowerFlow.Igdt;

/// <summary>How far one input is from its forecast in one period.</summary>
public sealed record InputDeviation
{
    internal InputDeviation(InputKind kind, string element, int period, double fraction) =>
        (Kind, Element, Period, Fraction) = (kind, element, period, fraction);

    /// <summary>What kind of input it is.</summary>
    public InputKind Kind { get; }

    /// <summary>The name of a farm or generator, or a place such as "bus 14" or "pool 1".</summary>
    public string Element { get; }

    /// <summary>The 1-based period.</summary>
    public int Period { get; }

    /// <summary>The deviation as a fraction of the forecast's size: 0.1 is 10 % above it.</summary>
    public double Fraction { get; }
}
