using System.Collections.Immutable;

namespace PowerFlow.Core.Grid;

/// <summary>The field behind a record's list. It compares by content, so that equal equipment is equal wherever it was read.</summary>
internal readonly struct ValueList<T>(ImmutableArray<T> items) : IEquatable<ValueList<T>>
{
    public ImmutableArray<T> Items => items.IsDefault ? [] : items;

    public bool IsEmpty => items.IsDefaultOrEmpty;

    public bool Equals(ValueList<T> other) => IsEmpty ? other.IsEmpty : Items.SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is ValueList<T> other && Equals(other);

    public override int GetHashCode() => Items.Length;
}
