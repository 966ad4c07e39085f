using PowerFlow.Core.Formats;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Writes a two-terminal DC record: the reverse of <see cref="PsseLccLine"/>.</summary>
internal static class PsseLccRecord
{
    public static bool Fits(TwoEndedLine line) =>
        line is { Holder: LccStation { Losses.IsZero: true } holder, Other: LccStation { Losses.IsZero: true } other }
        && holder.Role != other.Role && other.DcControlOrDefault.Mode is DcControlMode.Power or DcControlMode.Current;

    public static void Add(PsseOutput file, TwoEndedLine line)
    {
        var (holder, other) = ((LccStation)line.Holder, (LccStation)line.Other);
        var (rectifier, inverter) = holder.Role == LccRole.Rectifier ? (holder, other) : (other, holder);
        var (order, fromHolderOhm) = (other.DcControlOrDefault, holder.DcControlOrDefault.CompoundingOhm);
        bool isPower = order.Mode == DcControlMode.Power;
        file.AddTwoTerminalLine(
            [
                line.Name, isPower ? 1 : 2, line.ResistanceOhm, isPower ? order.PMw : 1000 * Math.Abs(order.CurrentKa), line.HeldKv,
                other.CurrentModeBelowKv, holder == inverter ? fromHolderOhm : line.ResistanceOhm - fromHolderOhm, rectifier.CurrentMargin,
                "I", 0, 20, 1,
            ],
            End(file, rectifier), End(file, inverter));
        if ((rectifier.TapPositions ?? inverter.TapPositions) is not null)
            file.Warn($"the taps of '{line.Name}' keep their settings in RAW, but not their number of positions");
        if (!rectifier.ExactOverlap || !inverter.ExactOverlap)
            file.Warn($"RAW uses the exact overlap, so the converters of '{line.Name}' absorb slightly less reactive power there");
    }

    private static PsseField[] End(PsseOutput file, LccStation station)
    {
        const double UsualTapStep = 0.00625;
        int bus = station.AcBus!.Value;
        double baseKv = file.Network.Bus(bus).BaseKv is > 0 and var known ? known : station.AcKv;
        return
        [
            bus, station.Bridges, station.AngleMaxDeg, station.AngleMinDeg, station.WindingResistanceOhm,
            Math.PI / 3 * station.CommutationResistanceOhm, baseKv, station.AcKv / baseKv,
            1 / station.StoredTap, 1 / station.TapMin, 1 / station.TapMax, UsualTapStep, 0, 0, 0, "1", 0,
        ];
    }
}
