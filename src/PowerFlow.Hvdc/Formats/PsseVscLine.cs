using PowerFlow.Core;
using PowerFlow.Core.Formats;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Reads a VSC DC line's record.</summary>
internal static class PsseVscLine
{
    private const double Open = double.PositiveInfinity;

    /// <returns>Null if the line is out of service.</returns>
    public static PsseLink? Read(PsseCase file, PsseDcLine record)
    {
        var header = record.Header;
        if (header.WholeNumber(1, "MDC", 1) == 0)
            return null;
        var types = (First: record.First.WholeNumber(1, "TYPE"), Second: record.Second.WholeNumber(1, "TYPE"));
        if (types is (0, _) or (_, 0))
        {
            if (types is not (0, 0))
                file.Warn(header.Place, $"one converter of DC line {header.Text(0)} is off, so the other is left out too");
            return null;
        }
        if (types is not ((1, 2) or (2, 1)))
        {
            const string Rule = "one must hold the DC voltage (1) and the other the power (2)";
            file.Fail(header.Place, Invariant($"its converters have TYPE {types.First} and {types.Second}; {Rule}"));
            return null;
        }

        double dcKv = (types.First == 1 ? record.First : record.Second).Number(3, "DCSET");
        return new PsseLink(
            dcKv, header.Number(2, "RDC"), Station(file, record.First, types.First), Station(file, record.Second, types.Second));
    }

    private static VscStation Station(PsseCase file, PsseRecord end, int type)
    {
        int bus = end.WholeNumber(0, "IBUS");
        double baseKv = file.Network.HasBus(bus) ? file.Network.Bus(bus).BaseKv : 0;
        double ratingMva = end.Number(8, "SMAX", 0), amperes = end.Number(9, "IMAX", 0);
        if (amperes > 0 && baseKv <= 0)
            file.Warn(end.Place, "IMAX is not used, since the converter's bus has no base voltage");
        return new VscStation
        {
            DcBus = 0,
            AcBus = bus,
            AcKv = baseKv > 0 ? baseKv : 1,
            Losses = new ConverterLosses
            {
                ConstantMw = end.Number(5, "ALOSS", 0) / 1000,
                LinearKv = end.Number(6, "BLOSS", 0),
                MinimumMw = end.Number(7, "MINLOSS", 0) / 1000,
                FollowDcCurrent = true,
            },
            RatingMva = ratingMva > 0 ? ratingMva : Open,
            CurrentMaxKa = amperes > 0 && baseKv > 0 ? amperes / 1000 : Open,
            QMinMvar = -end.Number(11, "MAXQ", 9999),
            QMaxMvar = -end.Number(12, "MINQ", -9999),
            DcControl = type == 1 ? DcControl.Voltage(1) : DcControl.Power(-end.Number(3, "DCSET")),
            AcControl = ReactiveControl(file, end, bus),
        };
    }

    private static AcControl ReactiveControl(PsseCase file, PsseRecord end, int bus)
    {
        int mode = end.WholeNumber(2, "MODE", 1), remote = end.WholeNumber(13, "REMOT", 0);
        double order = end.Number(4, "ACSET", 1);
        if (mode is not (1 or 2))
            file.Fail(end.Place, Invariant($"MODE is {mode}; it must be 1 or 2"));
        if (mode == 2)
            return AcControl.PowerFactor(order);
        if (end.Number(14, "RMPCT", 100) != 100)
            file.Warn(end.Place, "RMPCT is not used: the converter takes a full share of the reactive power that holds its voltage");
        bool isRemote = remote != bus && file.Network.HasBus(remote) && file.Network.Bus(remote).Type is BusType.Pq or BusType.Pv;
        if (!isRemote && remote != 0 && remote != bus)
            file.Warn(end.Place, Invariant($"the converter holds its own bus: REMOT, {remote}, names no bus of type 1 or 2"));
        return isRemote ? AcControl.RemoteVoltage(remote, order) : AcControl.Voltage(order);
    }
}
