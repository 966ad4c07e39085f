using System.Runtime.CompilerServices;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// Puts each equation and its unknown in one lane of a pair of lanes. A node's two balances share a pair, and keep their lanes even while
/// its voltage is held, so a bus that changes from PV to PQ changes nothing here.
/// </summary>
internal sealed class LaneMap
{
    private const int None = -1;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public LaneMap(Model model, Pairing pairing)
    {
        int[] ofRow = OfRow = new int[model.RowCount], ofVariable = OfVariable = new int[model.VariableCount];
        Array.Fill(ofRow, None);
        Array.Fill(ofVariable, None);
        int next = 0;
        for (int row = 0, lastGroup = -1; row < ofRow.Length; row++)
        {
            int group = model.RowGroup[row], variable = pairing.VariableOf[row], own = pairing.OwnVariableOf[row];
            if (group < 0 && variable < 0)
                continue;
            if (group < 0 || group != lastGroup)
                next += next % 2;
            if (variable < 0 && pairing.RowOf[own] < 0)
                variable = own;
            if (variable >= 0)
                ofVariable[variable] = next;
            (ofRow[row], lastGroup) = (next++, group);
        }

        Pairs = (next + 1) / 2;
    }

    public int Pairs { get; }

    public int[] OfRow { get; }

    public int[] OfVariable { get; }

    public bool AreThoseOf(LaneMap other) =>
        OfRow.AsSpan().SequenceEqual(other.OfRow) && OfVariable.AsSpan().SequenceEqual(other.OfVariable);
}
