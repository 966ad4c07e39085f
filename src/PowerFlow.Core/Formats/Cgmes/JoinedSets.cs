namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Sets of things that are joined: nodes across closed switches, buses in an island, conductors along a pole.</summary>
internal sealed class JoinedSets<T> where T : class
{
    private readonly Dictionary<T, T> parents = [];

    public T RootOf(T item)
    {
        while (parents.TryGetValue(item, out T? parent))
            item = parents.TryGetValue(parent, out T? grandparent) ? parents[item] = grandparent : parent;
        return item;
    }

    public void Join(T first, T second)
    {
        if ((RootOf(first), RootOf(second)) is var (kept, joined) && kept != joined)
            parents[joined] = kept;
    }
}
