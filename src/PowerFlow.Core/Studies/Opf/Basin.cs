namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// How far the minimum that a chain of warm starts follows can be trusted. It was the lowest known at the last cold solve, but on a
/// nonconvex grid another may since have become lower.
/// </summary>
/// <param name="CheckedDispatch">The active powers at the last cold solve.</param>
/// <param name="IsInDoubt">Whether that solve, or one since, showed signs of other minima.</param>
internal readonly record struct Basin(double[] CheckedDispatch, bool IsInDoubt)
{
    // As a share of all output, so that small changes stay quick. The cost would be a poor measure: it is flat where a surplus is burnt.
    private const double Reach = 0.03;

    public bool IsFarFrom(double[] dispatch) =>
        dispatch.Zip(CheckedDispatch, (now, then) => Math.Abs(now - then)).Sum() > Reach * CheckedDispatch.Sum(Math.Abs);
}
