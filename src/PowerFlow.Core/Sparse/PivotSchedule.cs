using System.Runtime.CompilerServices;

namespace PowerFlow.Core.Sparse;

/// <summary>
/// Decides which column comes next and which row is its pivot, so that the factors stay close to the fill that the order was made for.
/// </summary>
/// <remarks>
/// Each column has a partner row, at first its diagonal, and the two share a slot in the order. If the partner is too small, a row of a
/// nearby slot takes its place. Taking a distant row would spread that row's pattern over everything in between, so the column waits
/// for that row's slot instead, like a delayed pivot of a multifrontal method (Duff and Reid, 1983).
/// </remarks>
internal sealed class PivotSchedule(int size)
{
    /// <summary>No row: the column has been postponed. No column: all are done.</summary>
    public const int None = -1;

    // The smallest pivots, as shares of the largest candidate. The partner costs no fill, so more is forgiven it.
    // A marginal row is not worth waiting for: it has often become too small by the time its slot comes.
    private const double PartnerThreshold = 0.01, ExchangeThreshold = 0.3;
    private const int NearbySlots = 4;

    // Every wait wastes the column's solve, so a column that is never satisfied takes a distant row in the end.
    private const int MostWaits = 100;

    private readonly int[] firstInSlot = new int[size];
    private readonly int[] nextInSlot = new int[size];
    private readonly int[] slotOfColumn = new int[size];
    private readonly int[] partnerRow = new int[size];
    private readonly int[] partnerColumn = new int[size];
    private readonly byte[] waits = new byte[size];
    private int slot;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Start(int[] order)
    {
        for (int slot = 0; slot < size; slot++)
        {
            int column = order[slot];
            firstInSlot[slot] = partnerRow[column] = partnerColumn[column] = column;
            slotOfColumn[column] = slot;
            nextInSlot[column] = None;
            waits[column] = 0;
        }
        slot = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int NextColumn()
    {
        while (slot < size && firstInSlot[slot] == None)
            slot++;
        if (slot == size)
            return None;
        int column = firstInSlot[slot];
        firstInSlot[slot] = nextInSlot[column];
        return column;
    }

    /// <summary>Returns the pivot row for a column whose values are in x, or postpones the column.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int ChooseRow(int column, ReadOnlySpan<int> candidates, double[] x, double largest)
    {
        int partner = partnerRow[column];
        if (Math.Abs(x[partner]) >= PartnerThreshold * largest)
            return partner;

        int nearby = slot + NearbySlots, best = None, bestSlot = int.MaxValue;
        foreach (int row in candidates)
        {
            double magnitude = Math.Abs(x[row]);
            if (magnitude < ExchangeThreshold * largest)
                continue;
            int slot = Math.Max(slotOfColumn[partnerColumn[row]], nearby);
            if (slot < bestSlot || (slot == bestSlot && magnitude > Math.Abs(x[best])))
                (best, bestSlot) = (row, slot);
        }

        if (bestSlot > nearby && waits[column]++ < MostWaits)
        {
            slotOfColumn[column] = bestSlot;
            nextInSlot[column] = firstInSlot[bestSlot];
            firstInSlot[bestSlot] = column;
            return None;
        }

        int robbed = partnerColumn[best];
        partnerRow[robbed] = partner;
        partnerColumn[partner] = robbed;
        return best;
    }
}
