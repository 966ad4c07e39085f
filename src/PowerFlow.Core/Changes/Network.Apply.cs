using PowerFlow.Core.Changes;

namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>
    /// Returns this network with changes to its elements. They are made in the order given, and those that switch something last.
    /// </summary>
    /// <exception cref="InputException">A change names no element or a quantity that it lacks, or it makes one invalid.</exception>
    public Network Apply(params IEnumerable<ElementChange> changes)
    {
        ArgumentNullException.ThrowIfNull(changes);
        var draft = new NetworkDraft(this);
        foreach (var change in changes.OrderBy(change => change.Sets == ChangedQuantity.InService))
            draft.Make(change);
        return draft.Finish();
    }
}
