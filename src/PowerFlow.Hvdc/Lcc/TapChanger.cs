using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Lcc;

/// <summary>
/// Decides, in a power flow, which of an LCC's tap and angle is known. The DC side asks for a product <c>tap cos(angle)</c>; the angle
/// supplies it while it can, and the tap leaves its stored position only to keep the angle within its limits.
/// </summary>
internal sealed class TapChanger
{
    public const double Tolerance = 1e-7;

    private readonly Model model;
    private readonly LccBridge bridge;
    private readonly double stored, lowest, highest, leastAngle, greatestAngle;
    private (double? Tap, double? Angle) known;

    public TapChanger(Model model, LccStation station, LccBridge bridge)
    {
        (this.model, this.bridge, stored) = (model, bridge, station.StoredTap);
        (lowest, highest) = (Math.Min(station.TapMin, stored), Math.Max(station.TapMax, stored));
        (leastAngle, greatestAngle) = (double.DegreesToRadians(station.AngleMinDeg), double.DegreesToRadians(station.AngleMaxDeg));

        // A known angle always leaves a tap to be found, whereas a known tap may ask for a cosine above 1.
        Fix(null, bridge.AngleStart);
    }

    /// <summary>Whether it stands at its highest tap and its smallest angle, so that some order has had to give way.</summary>
    public bool IsExhausted => known is (not null, not null);

    /// <summary>By what fraction the highest tap falls short of the voltage that is asked for.</summary>
    public double Shortfall(Solution solution) => solution.Value(bridge.Tap) / highest - 1;

    /// <summary>The highest DC voltage that it could give with no current, per unit.</summary>
    public double Ceiling(Solution solution) => solution.Value(bridge.OpenCircuit / bridge.Tap) * highest * Math.Cos(leastAngle);

    public bool IsAboveGreatestAngle(Solution solution) => solution.Value(bridge.Angle) > greatestAngle + Tolerance;

    /// <summary>Moves to the mode that the solved point asks for, and tells whether that is a change.</summary>
    public bool Settle(Solution solution)
    {
        if (IsExhausted)
            return false;
        double tap = solution.Value(bridge.Tap), angle = solution.Value(bridge.Angle), product = tap * Math.Cos(angle);
        double wanted = product > stored * Math.Cos(leastAngle) ? product / Math.Cos(leastAngle)
            : product < stored * Math.Cos(greatestAngle) ? Math.Max(lowest, product / Math.Cos(greatestAngle))
            : stored;
        if (Math.Abs(wanted - tap) <= Tolerance * stored)
            return false;
        if (wanted == stored || wanted == lowest)
            Fix(wanted, null);
        else
            Fix(null, wanted > stored ? leastAngle : greatestAngle);
        return true;
    }

    public void Exhaust() => Fix(highest, leastAngle);

    public void Recover() => Fix(null, leastAngle);

    private void Fix(double? tap, double? angle)
    {
        known = (tap, angle);
        model.SetBounds(bridge.Tap, tap ?? double.NegativeInfinity, tap ?? double.PositiveInfinity);
        model.SetBounds(bridge.Angle, angle ?? double.NegativeInfinity, angle ?? double.PositiveInfinity);
    }
}
