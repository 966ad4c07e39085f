using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>How messages name an element: in the user's own numbers. Positions are 0-based.</summary>
internal static class ElementNames
{
    public static string Of(object element, int position) => element switch
    {
        Bus bus => Invariant($"bus {bus.Id}"),
        Generator generator => Invariant($"generator {position + 1} at bus {generator.Bus}"),
        Branch branch => Invariant($"branch {position + 1} ({branch.FromBus}-{branch.ToBus})"),
        Pool pool => Invariant($"pool {position + 1} at bus {pool.Bus}"),
        Transfer transfer => Invariant($"transfer {position + 1} ({transfer.FromBus}-{transfer.ToBus})"),
        _ => throw new ArgumentException("Not an element of a network.", nameof(element)),
    };
}
