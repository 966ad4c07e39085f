using PowerFlow.Core.Modeling;
using static System.FormattableString;

namespace PowerFlow.Core.Equations;

/// <summary>Tells the user of voltage set-points that cannot all hold.</summary>
internal static class SetPoints
{
    // Files round a set-point to five or six digits.
    private const double SamePu = 1e-5;

    public static bool Differ(double first, double second) => Math.Abs(first - second) > SamePu;

    /// <param name="point">Takes the warning.</param>
    /// <param name="place">What has the one voltage.</param>
    /// <param name="wishes">Each holder's name and set-point, in p.u.</param>
    /// <param name="applied">The set-point that is held.</param>
    public static void Warn(OperatingPoint point, string place, IEnumerable<(string Holder, double TargetPu)> wishes, double applied)
    {
        var each = wishes.Select(wish => Invariant($"{wish.TargetPu:G6} p.u. from {wish.Holder}"));
        point.Warn(Invariant($"{place}: the voltage set-points conflict ({string.Join(", ", each)}); {applied:G6} p.u. applies"));
    }
}
