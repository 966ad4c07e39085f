namespace PowerFlow.Core.Modeling;

/// <summary>An unknown of a <see cref="Model"/>, made by <see cref="Model.AddVariable"/>.</summary>
public sealed class Variable : Expr
{
    internal Variable(object owner, int index)
    {
        Owner = owner;
        Index = index;
    }

    /// <summary>Tells models apart without keeping one alive.</summary>
    internal object Owner { get; }

    internal int Index { get; }
}
