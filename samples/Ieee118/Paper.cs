using PowerFlow.Hvdc;

namespace Ieee118;

/// <summary>
/// One quantity as the paper prints it, for both farms in the base, risk-averse and risk-seeking cases, and how to read ours.
/// </summary>
internal sealed record FarmFigure(string Name, string Format, Func<WindFarmResult, double?> Ours, double[] Published);

/// <summary>
/// Figures from A. Rabiee, A. Soroudi and A. Keane, "Information Gap Decision Theory based OPF with HVDC Connected Wind Farms" (2014),
/// all at a tolerance of 5 %. Its Table II is in units.csv.
/// </summary>
internal static class Paper
{
    public const double Tolerance = 0.05;
    public const double BaseCost = 167_072.73;
    public const double RiskAverseRadius = 0.17348;
    public const double RiskSeekingRadius = 0.18651;

    public static double[] PoolMw { get; } = [79.62, 96.98, 49.43];

    /// <summary>Tables I, IV and V.</summary>
    public static FarmFigure[] Schedules { get; } =
    [
        new("farm P, MW", "F2", farm => farm.PMw, [800, 800, 661.2148, 661.2148, 949.2064, 949.2064]),
        new("farm Q, Mvar *", "F2", farm => farm.QMvar, [-67.8231, -96.3061, -156.6384, -179.5614, 35.9547, 26.8379]),
        new("Qsh r, Mvar *", "F2", farm => farm.Link?.Rectifier.CompensatorMvar, [500, 500, 500, 500, 500, 500]),
        new("Qsh i, Mvar *", "F2", farm => farm.Link?.Inverter.CompensatorMvar,
            [321.0941, -38.8547, 246.1451, -100.3445, 437.9988, 7.7617]),
    ];

    /// <summary>Table III.</summary>
    public static FarmFigure[] Links { get; } =
    [
        new("Id, kA", "F4", farm => farm.Link?.CurrentKa, [1.4545, 1.4545, 1.2022, 1.2022, 1.7258, 1.7258]),
        new("Vd r, kV", "F2", farm => farm.Link?.Rectifier.DcKv, [550, 550, 550, 550, 550, 550]),
        new("Vd i, kV", "F2", farm => farm.Link?.Inverter.DcKv, [520.9091, 520.9091, 525.9558, 525.9558, 515.4834, 515.4834]),
        new("Pd r, MW", "F2", farm => farm.Link?.Rectifier.DcPowerMw, [800, 800, 661.2148, 661.2148, 949.2064, 949.2064]),
        new("Pd i, MW", "F2", farm => -farm.Link?.Inverter.DcPowerMw, [757.686, 757.686, 632.3087, 632.3087, 889.6366, 889.6366]),
        new("V r, kV *", "F2", farm => farm.Link?.Rectifier.TerminalKv, [233.2, 233.2, 233.2, 233.2, 233.2, 233.2]),
        new("V i, kV", "F2", farm => farm.Link?.Inverter.TerminalKv, [233.2, 233.2, 233.2, 233.2, 233.2, 233.2]),
        new("T r *", "F4", farm => farm.Link?.Rectifier.Tap, [0.4727, 0.4668, 0.4727, 0.4668, 0.4725, 0.471]),
        new("T i *", "F4", farm => farm.Link?.Inverter.Tap, [0.4432, 0.4493, 0.4432, 0.4493, 0.4504, 0.4435]),
        new("Vd0 r, kV *", "F2", farm => farm.Link?.Rectifier.OpenCircuitKv, [595.4689, 588.07, 595.48, 588.07, 595.2569, 593.3175]),
        new("Vd0 i, kV *", "F2", farm => farm.Link?.Inverter.OpenCircuitKv, [558.3538, 565.9496, 558.3611, 565.9508, 567.4247, 558.6902]),
        new("alpha r, rad *", "F4", farm => Radians(farm.Link?.Rectifier.AngleDeg), [0.1886, 0.1037, 0.2369, 0.1773, 0.1136, 0.08]),
        new("alpha i, rad *", "F4", farm => Radians(farm.Link?.Inverter.AngleDeg), [0.0953, 0.1895, 0.1129, 0.1988, 0.1929, 0.08]),
        new("phi r, rad *", "F4", farm => Radians(farm.Link?.Rectifier.PowerFactorAngleDeg),
            [0.3933, 0.3618, 0.3934, 0.3618, 0.3925, 0.3845]),
        new("phi i, rad *", "F4", farm => Radians(farm.Link?.Inverter.PowerFactorAngleDeg),
            [0.3683, 0.4017, 0.3424, 0.3782, 0.4312, 0.3959]),
        new("Qd r, Mvar *", "F2", farm => farm.Link?.Rectifier.TerminalQMvar, [331.9532, 302.7632, 274.3999, 250.2394, 392.9088, 384.0725]),
        new("Qd i, Mvar *", "F2", farm => farm.Link?.Inverter.TerminalQMvar, [292.4063, 321.8217, 225.3544, 251.2322, 409.3081, 371.8015]),
    ];

    private static double? Radians(double? degrees) => degrees * Math.PI / 180;
}
