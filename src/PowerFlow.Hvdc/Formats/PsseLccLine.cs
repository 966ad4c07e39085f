using PowerFlow.Core.Formats;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Reads a two-terminal DC record. RAW gives no rating, so an optimisation may schedule anything up to the order.</summary>
internal static class PsseLccLine
{
    /// <returns>Null if the line is blocked.</returns>
    public static PsseLink? Read(PsseCase file, PsseDcLine record)
    {
        var header = record.Header;
        int mode = header.WholeNumber(1, "MDC", 0);
        if (mode is not (0 or 1 or 2))
            file.Fail(header.Place, Invariant($"MDC is {mode}; it must be 0, 1 or 2"));
        if (mode is not (1 or 2))
            return null;

        double resistance = header.Number(2, "RDC"), order = header.Number(3, "SETVL"), dcKv = header.Number(4, "VSCHD");
        double modeKv = header.Number(5, "VCMOD", 0), compounding = header.Number(6, "RCOMP", 0);
        var rectifier = Station(file, record.First, LccRole.Rectifier) with { CurrentMargin = header.Number(7, "DELTI", 0) };
        var inverter = Station(file, record.Second, LccRole.Inverter);
        if (mode == 1 && order < 0)
        {
            // The inverter holds the power, so the rectifier is left to hold the same point of the line from its own end.
            rectifier = rectifier with { DcControl = DcControl.CompoundedVoltage(1, resistance - compounding) };
            inverter = inverter with { DcControl = DcControl.Power(order), PMinMw = order, CurrentModeBelowKv = modeKv };
        }
        else
        {
            double ka = Math.Abs(order) / 1000;
            rectifier = mode == 1
                ? rectifier with { DcControl = DcControl.Power(order), PMaxMw = order, CurrentModeBelowKv = modeKv }
                : rectifier with { DcControl = DcControl.Current(ka), PMaxMw = ka * (dcKv + (resistance - compounding) * ka) };
            inverter = inverter with { DcControl = DcControl.CompoundedVoltage(1, compounding) };
        }
        return new PsseLink(dcKv, resistance, rectifier, inverter);
    }

    private static LccStation Station(PsseCase file, PsseRecord end, LccRole role)
    {
        double greatest = end.Number(2, "ANMX"), least = end.Number(3, "ANMN");
        if (greatest < least)
            file.Warn(end.Place, Invariant($"ANMX, {greatest} degrees, is below ANMN, {least}; only ANMN is kept"));
        if (end.Number(12, "IC", 0) != 0)
            file.Warn(end.Place, "IC (a separate bus for measuring the angle) is not modelled; the converter's own bus is used");
        if (end.Number(13, "IF", 0) != 0)
            file.Warn(end.Place, "IF and IT (an AC transformer that controls the angle) are not modelled; the converter's own tap is used");
        if (end.Number(16, "XCAP", 0) != 0)
            file.Warn(end.Place, "XCAP (a commutating capacitor) is not modelled, so the converter's reactive demand is overstated");

        // The tap of PSS/E divides the voltage, where ours multiplies it.
        return new LccStation
        {
            DcBus = 0,
            AcBus = end.WholeNumber(0, "IP"),
            Role = role,
            Bridges = end.WholeNumber(1, "NB"),
            AngleMinDeg = least,
            AngleMaxDeg = greatest < least ? 90 : Math.Min(greatest, 90),
            WindingResistanceOhm = end.Number(4, "RC"),
            CommutationResistanceOhm = 3 / Math.PI * end.Number(5, "XC"),
            ExactOverlap = true,
            AcKv = end.Number(6, "EBAS") * end.Number(7, "TR", 1),
            Tap = 1 / end.Number(8, "TAP", 1),
            TapMin = 1 / end.Number(9, "TMX", 1.5),
            TapMax = 1 / end.Number(10, "TMN", 0.51),
        };
    }
}
