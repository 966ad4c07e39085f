using PowerFlow.Core.Formats;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Writes a VSC DC line's record: the reverse of <see cref="PsseVscLine"/>.</summary>
internal static class PsseVscRecord
{
    public static bool Fits(TwoEndedLine line) =>
        Fits(line.Holder) && Fits(line.Other)
        && line.Holder.DcControlOrDefault.CompoundingOhm == 0 && line.Other.DcControlOrDefault.Mode == DcControlMode.Power;

    public static void Add(PsseOutput file, TwoEndedLine line) =>
        file.AddVscLine([line.Name, 1, line.ResistanceOhm, 1, 1], End(file, line, line.First), End(file, line, line.Second));

    private static bool Fits(Converter station) => station is VscStation
    {
        AcControlOrDefault.Mode: not AcControlMode.Droop,
        Losses: { QuadraticOhm: 0 } and ({ LinearKv: 0 } or { FollowDcCurrent: true }),
    };

    private static PsseField[] End(PsseOutput file, TwoEndedLine line, int position)
    {
        var station = line.Grid.Converters[position];
        var (active, losses) = (station.DcControlOrDefault, station.Losses);
        bool holds = active.Mode == DcControlMode.Voltage;
        var reactive = ReactiveControl(file, line.Grid, position);
        double baseKv = file.Network.Bus(station.AcBus!.Value).BaseKv;

        // RAW has no reactive order, but equal limits come to the same.
        var (least, most) =
            reactive.Mode == AcControlMode.ReactivePower ? (reactive.QMvar, reactive.QMvar) : (station.QMinMvar, station.QMaxMvar);
        bool holdsFactor = reactive.Mode == AcControlMode.PowerFactor;
        return
        [
            station.AcBus.Value, holds ? 1 : 2, holdsFactor ? 2 : 1, holds ? line.HeldKv : -active.PMw,
            holdsFactor ? reactive.Factor : reactive.VmPu,
            1000 * losses.ConstantMw, losses.LinearKv, 1000 * losses.MinimumMw, ZeroIfOpen(station.RatingMva),
            ZeroIfOpen(1000 * station.CurrentMaxKa * station.AcKv / baseKv), 1, -least, -most, reactive.RegulatedBus ?? 0, 100,
        ];
    }

    /// <summary>A solved state stores reactive orders. Where it can, such an order becomes a voltage or a power factor again.</summary>
    private static AcControl ReactiveControl(PsseOutput file, DcGrid grid, int position)
    {
        var station = grid.Converters[position];
        var control = station.AcControlOrDefault;
        if (control.Mode != AcControlMode.ReactivePower)
            return control;
        var solved = file.State?.Device<DcGridResult>(grid.Name);
        if (solved?.Grid.Converters[position].AcControl is { Mode: AcControlMode.Voltage } held)
        {
            double vmPu = file.Network.Bus(held.RegulatedBus ?? station.AcBus!.Value).VmPu;
            return held.RegulatedBus is { } remote ? AcControl.RemoteVoltage(remote, vmPu) : AcControl.Voltage(vmPu);
        }
        double pMw = solved?.Converters.FirstOrDefault(end => end.Row == position + 1)?.PMw ?? station.DcControlOrDefault.PMw;
        return control.QMvar == 0 ? AcControl.PowerFactor(1)
            : Math.Abs(pMw) < Math.Abs(control.QMvar) / 100 ? control
            : AcControl.PowerFactor(Math.CopySign(pMw / double.Hypot(pMw, control.QMvar), pMw * control.QMvar));
    }

    private static double ZeroIfOpen(double limit) => double.IsFinite(limit) ? limit : 0;
}
