using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Sampling;

namespace PowerFlow.Igdt;

/// <summary>One set of inputs that sampling drew, and the least cost there. Immutable.</summary>
public sealed class Draw
{
    private readonly Scenario scenario;

    internal Draw(int number, Scenario scenario, OpfResult result)
    {
        (Number, this.scenario, Status) = (number, scenario, result.Status);
        Cost = result.IsSolved ? result.Cost : double.NaN;
        Cause = result.IsSolved ? null : result.Diagnosis.Select(cause => cause.Message).FirstOrDefault(result.Message);
    }

    /// <summary>Its 1-based place among the draws.</summary>
    public int Number { get; }

    /// <summary>How it was chosen, such as "corner", with the span of its deviations.</summary>
    public string Description => scenario.Describe();

    /// <summary>How its solve ended.</summary>
    public SolveStatus Status { get; }

    /// <summary>The least cost, per hour or over the horizon. NaN if it was not solved.</summary>
    public double Cost { get; }

    /// <summary>The main reason why it was not solved, or null if it was.</summary>
    public string? Cause { get; }

    /// <summary>How far each input that varies is from its forecast, in each period.</summary>
    public IEnumerable<InputDeviation> Deviations => scenario.Deviations();
}

/// <summary>How far one input is from its forecast in one period of a <see cref="Draw"/>.</summary>
public sealed record InputDeviation
{
    internal InputDeviation(InputKind kind, string element, int period, double fraction) =>
        (Kind, Element, Period, Fraction) = (kind, element, period, fraction);

    /// <summary>What kind of input it is.</summary>
    public InputKind Kind { get; }

    /// <summary>A farm's name, or a place such as "bus 14" or "pool 1".</summary>
    public string Element { get; }

    /// <summary>The 1-based period.</summary>
    public int Period { get; }

    /// <summary>The deviation as a fraction of the forecast's size: 0.1 is 10 % above it.</summary>
    public double Fraction { get; }
}
