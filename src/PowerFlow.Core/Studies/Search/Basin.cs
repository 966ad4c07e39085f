namespace PowerFlow.Core.Studies.Search;

/// <summary>
/// The basin of attraction that a chain of warm starts follows. Its minimum was the lowest known at the last cold solve, but on a
/// nonconvex grid another may since have become lower.
/// </summary>
/// <param name="CheckedDispatch">The active powers at the last cold solve, if there was one.</param>
/// <param name="IsMultimodal">Whether that solve, or one since, showed signs of other minima.</param>
internal readonly record struct Basin(double[]? CheckedDispatch, bool IsMultimodal)
{
    // As a share of all output, so that small changes stay quick. The cost would be a poor measure: it is flat where a surplus is burnt.
    private const double Reach = 0.03;

    /// <summary>Whether the last cold search did end at more than one minimum.</summary>
    public bool HasRivals { get; init; }

    public bool IsFarFrom(double[] dispatch) => CheckedDispatch is null
        || dispatch.Zip(CheckedDispatch, (now, then) => Math.Abs(now - then)).Sum() > Reach * CheckedDispatch.Sum(Math.Abs);
}
