namespace PowerFlow.Core;

/// <summary>A violation, with the outage that leads to it.</summary>
/// <param name="Contingency">The outage and its result.</param>
/// <param name="Violation">The limit, with the values before and after.</param>
public sealed record ContingencyViolation(ContingencyResult Contingency, LimitViolation Violation)
{
    /// <inheritdoc/>
    public override string ToString() => $"without {Contingency.Name}, {Violation}";
}
