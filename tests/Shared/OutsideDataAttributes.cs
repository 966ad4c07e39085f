namespace PowerFlow.Testing;

/// <summary>A fact that is skipped when the outside cases are absent.</summary>
public sealed class OutsideFactAttribute : FactAttribute
{
    public OutsideFactAttribute() => Skip = TestPaths.SkipReason;
}

/// <summary>A theory that is skipped when the outside cases are absent.</summary>
public sealed class OutsideTheoryAttribute : TheoryAttribute
{
    public OutsideTheoryAttribute() => Skip = TestPaths.SkipReason;
}
