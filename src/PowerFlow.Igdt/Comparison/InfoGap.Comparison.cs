using PowerFlow.Core;
using PowerFlow.Igdt.Comparison;

namespace PowerFlow.Igdt;

public sealed partial class InfoGap
{
    /// <summary>
    /// Solves each design for one absolute target: this study's. Against its own base cost, a dearer design would get a higher target
    /// and could look the more robust for it.
    /// </summary>
    /// <param name="designs">The designs. This study is among them only if it is listed; its solver settings serve for all.</param>
    /// <param name="cancellationToken">Stops the solves.</param>
    /// <exception cref="InputException">There is no design, two share a name, or as for <see cref="Solve"/>.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public DesignComparison Compare(IEnumerable<Design> designs, CancellationToken cancellationToken = default) =>
        DesignComparer.Compare(this, designs, points: null, cancellationToken);

    /// <summary>As <see cref="Compare"/>, with a curve for each design over the same absolute targets.</summary>
    /// <param name="designs">The designs.</param>
    /// <param name="points">How many targets, evenly spaced from this study's base cost to its target: at least 2.</param>
    /// <param name="cancellationToken">Stops the solves.</param>
    /// <exception cref="InputException">The number of points is out of range, or as for <see cref="Compare"/>.</exception>
    /// <exception cref="OperationCanceledException">The solve was cancelled.</exception>
    public DesignComparison CompareCurves(IEnumerable<Design> designs, int points, CancellationToken cancellationToken = default) =>
        DesignComparer.Compare(this, designs, CheckPoints(points), cancellationToken);
}
