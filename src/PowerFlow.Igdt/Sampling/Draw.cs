using PowerFlow.Core;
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
