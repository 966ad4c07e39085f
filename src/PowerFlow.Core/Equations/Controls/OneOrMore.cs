namespace PowerFlow.Core.Equations;

/// <summary>A list that nearly always has one item, and then allocates nothing.</summary>
internal struct OneOrMore<T>(T first)
{
    private List<T>? several;

    public T First { get; } = first;

    public readonly bool IsOne => several is null;

    public readonly IReadOnlyList<T> All => several ?? [First];

    public void Add(T item) => (several ??= [First]).Add(item);
}
