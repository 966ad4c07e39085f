namespace PowerFlow.Core.Modeling;

/// <summary>Refers to one equation or inequality of a <see cref="Model"/>.</summary>
public readonly record struct Constraint
{
    internal Constraint(int index) => Index = index;

    internal int Index { get; }
}
