using System.Runtime.CompilerServices;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Puts each equation and its unknown in one lane of a pair of lanes. A node's two balances share a pair, and keep their lanes even while
/// its voltage is held, so a bus that changes from PV to PQ changes nothing here.
/// </summary>
internal sealed class LaneMap(Model model, ArrayLease lease)
{
    private const int None = -1;

    private int[] ofVariable = lease.Borrow<int>(model.VariableCount);
    private int[] earlier = lease.Borrow<int>(model.VariableCount);

    public int Pairs { get; private set; }

    public int[] OfRow { get; } = lease.Borrow<int>(model.RowCount);

    public int[] OfVariable => ofVariable;

    /// <summary>Follows a pairing. Returns whether any lane has changed, which after the first time it seldom has.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Update(Pairing pairing)
    {
        (earlier, this.ofVariable) = (this.ofVariable, earlier);
        Span<int> groups = model.RowGroup.Span, variableOf = pairing.VariableOf, rowOf = pairing.RowOf;
        Span<int> ofRow = OfRow.AsSpan(0, variableOf.Length), ofVariable = this.ofVariable.AsSpan(0, rowOf.Length);
        var own = pairing.OwnVariableOf;
        ofVariable.Fill(None);
        bool changed = Pairs == 0;
        int next = 0;
        for (int row = 0, lastGroup = -1; row < ofRow.Length; row++)
        {
            int group = groups[row], variable = variableOf[row], lane = None;
            if (group >= 0 || variable >= 0)
            {
                if (group < 0 || group != lastGroup)
                    next += next & 1;
                if (variable < 0 && rowOf[own[row]] < 0)
                    variable = own[row];
                if (variable >= 0)
                    ofVariable[variable] = next;
                (lane, lastGroup) = (next++, group);
            }

            changed |= ofRow[row] != lane;
            ofRow[row] = lane;
        }

        Pairs = (next + 1) / 2;
        return changed || !ofVariable.SequenceEqual(earlier.AsSpan(0, ofVariable.Length));
    }
}
