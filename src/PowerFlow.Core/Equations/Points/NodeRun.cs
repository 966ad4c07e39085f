using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Equations;

/// <summary>Where the nodes of a network's live buses lie in a model: one after another, in the buses' order.</summary>
/// <param name="First">The first of them.</param>
/// <param name="LiveBefore">For each bus and for the end, how many live ones come before.</param>
internal readonly record struct NodeRun(NodeIndices First, int[] LiveBefore)
{
    /// <summary>The rows of all their balances.</summary>
    public Range Balances => First.P..this[LiveBefore.Length - 1].P;

    /// <summary>The node of the live bus at a position.</summary>
    public NodeIndices this[int position]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            int k = LiveBefore[position];
            return First.Vm < 0
                ? new(First.Va + k, -1, First.P + k, -1)
                : new(First.Va + 2 * k, First.Vm + 2 * k, First.P + 2 * k, First.Q + 2 * k);
        }
    }

    public bool IsLive(int position) => LiveBefore[position + 1] > LiveBefore[position];
}
