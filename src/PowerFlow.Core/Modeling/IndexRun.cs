namespace PowerFlow.Core.Modeling;

// Classes rather than structs: collections of them use code that is compiled already, which a first solve feels.

/// <summary>A stretch of a table of indices. Equal runs are the same stretch.</summary>
internal sealed record IndexRun(int[] Table, int First, int Count)
{
    public Span<int> Span => Table.AsSpan(First, Count);
}

/// <summary>The places of some terms of a matrix: term k lies in the k-th row and the k-th column.</summary>
internal sealed record TermRun(IndexRun Rows, IndexRun Columns)
{
    public int Count => Rows.Count;
}
