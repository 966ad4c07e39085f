using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>
/// Reads the rows of convdc. Columns in lower case with an underscore, beyond the format's own, are those that our writer adds.
/// </summary>
/// <param name="network">The AC part of the case.</param>
/// <param name="reading">Which conventions apply.</param>
internal sealed class ConverterRows(Network network, TableReading reading)
{
    private const double Open = double.PositiveInfinity;

    private readonly double baseMva = network.BaseMva;

    public Converter Read(NamedTable.Row row)
    {
        int acBus = row.Whole("busac_i");
        var bus = network.HasBus(acBus) ? network.Bus(acBus) : null;
        var technology = Technology(row, row["basekVac"]);
        var station = technology with
        {
            DcBus = row.Whole("busdc_i"),
            AcBus = acBus,
            InService = row["status"] == 1 && bus is not { InService: false },
            Transformer = row["transformer"] == 0 ? null : SeriesImpedance.UnlessZero(row["rtf"], row["xtf"]),
            TransformerRatio = row["transformer"] == 0 || row["tm"] == 0 ? 1 : row["tm"],
            FilterMvar = row["filter"] == 0 ? 0 : row["bf"] * baseMva,
            Reactor = row["reactor"] == 0 ? null : SeriesImpedance.UnlessZero(row["rc"], row["xc"]),
            CompensatorMinMvar = row["comp_min"],
            CompensatorMaxMvar = row["comp_max"],
            CompensatorMvar = row["comp_q"],
            PMinMw = row["Pacmin"],
            PMaxMw = row["Pacmax"],
            QMinMvar = row["Qacmin"],
            QMaxMvar = row["Qacmax"],
            RatingMva = row["s_max", Open],
            CurrentMaxKa = row["Imax"] * baseMva / technology.MvaPerKa,
            VMinPu = row["Vmmin"],
            VMaxPu = row["Vmmax"],
            Losses = new ConverterLosses
            {
                ConstantMw = row["LossA"],
                LinearKv = row["LossB"],
                QuadraticOhm = row["LossCinv"],
                MinimumMw = row["loss_min"],
                FollowDcCurrent = row["loss_dc"] != 0,
            },
            DcControl = ActiveControl(row),
            AcControl = ReactiveControl(row, bus),
        };
        if (row["status"] == 1 && !station.InService)
            row.Warn("the AC bus is isolated, so the converter is out of service");
        if (station is { InService: true, DcControl.GainMwPerPu: < 0 })
            row.Warn(reading.Destabilising);
        return reading.IsOurs || !station.InService ? station : Reviewed(station, row);
    }

    private static Converter Technology(NamedTable.Row row, double acKv)
    {
        if (row["islcc"] != 1)
            return new VscStation { DcBus = 0, AcKv = acKv, ModulationMax = row["m_max", Open] };
        if (row["lcc_bridges"] == 0)
        {
            var simplified = new SimplifiedLccStation { DcBus = 0, AcKv = acKv };
            return simplified with { MvarPerMw = row["q_per_p", simplified.MvarPerMw] };
        }
        return new LccStation
        {
            DcBus = 0,
            AcKv = acKv,
            Role = row["lcc_inverter"] == 0 ? LccRole.Rectifier : LccRole.Inverter,
            Bridges = row.Whole("lcc_bridges"),
            CommutationResistanceOhm = row["lcc_rc"],
            WindingResistanceOhm = row["lcc_rw"],
            ExactOverlap = row["lcc_exact"] != 0,
            TapMin = row["lcc_tap_min"],
            TapMax = row["lcc_tap_max"],
            TapPositions = row["lcc_tap_positions"] == 0 ? null : row.Whole("lcc_tap_positions"),
            Tap = row["lcc_tap"],
            AngleMinDeg = row["lcc_angle_min"],
            AngleMaxDeg = row["lcc_angle_max"],
            CurrentMargin = row["lcc_margin"],
            CurrentModeBelowKv = row["lcc_mode_kv"],
        };
    }

    /// <summary>Warns of what is doubtful or not used, and makes any adjustments.</summary>
    private Converter Reviewed(Converter station, NamedTable.Row row)
    {
        double mostMw = Math.Max(Math.Abs(station.PMinMw), Math.Abs(station.PMaxMw));
        double mostMvar = Math.Max(Math.Abs(station.QMinMvar), Math.Abs(station.QMaxMvar));
        double neededKa = double.Hypot(mostMw, mostMvar) / station.MvaPerKa;
        if (station.CurrentMaxKa < neededKa && reading.Adjusts)
        {
            row.Warn("as in PowerModelsACDC, Imax is raised to the current that the P and Q limits need at 1 p.u.");
            station = station with { CurrentMaxKa = neededKa };
        }
        else if (station.CurrentMaxKa < neededKa)
        {
            row.Warn("Imax is below the current that the P and Q limits need, and it holds; PowerModelsACDC would raise it");
        }
        if (row["LossCrec", station.Losses.QuadraticOhm] != station.Losses.QuadraticOhm)
            row.Warn("as in PowerModelsACDC, LossCinv holds in both directions and LossCrec is not used");
        if (station.DcControl!.GainMwPerPu != 0 && row["dVdcset"] != 0)
            row.Warn("as in PowerModelsACDC, the droop's dead band dVdcset is not used");
        if (station is { Transformer: null, TransformerRatio: not 1 })
            row.Warn("the transformer has no impedance, so it is left out, and its ratio tm with it");
        if (station is not SimplifiedLccStation lcc)
            return station;
        row.Warn(Invariant($"islcc has no bridge data, so the converter absorbs {lcc.MvarPerMw} Mvar for each MW and ignores type_ac"));
        return reading.Adjusts ? station with { QMinMvar = 0, QMaxMvar = mostMw } : station;
    }

    // Files meant for optimisation fill these columns with placeholders, so nothing here may stop them from loading.
    private DcControl ActiveControl(NamedTable.Row row)
    {
        double type = row["type_dc"], droop = row["droop"], vPu = row["Vdcset", 1];
        if (row["type_current"] != 0)
            return DcControl.Current(row["order_ka"]);
        if (type is not (2 or 3 or 4))
        {
            if (type != 1)
                row.Warn("type_dc is none of 1 to 4; a power flow holds P_g");
            return DcControl.Power(-row["P_g"]);
        }
        if (vPu <= 0)
            row.Warn("Vdcset is not positive; a power flow uses 1 p.u.");
        vPu = vPu > 0 ? vPu : 1;
        if (type != 2 && droop == 0)
            row.Warn("the droop is 0, so a power flow holds Vdcset");
        return type == 2 || droop == 0 ? DcControl.CompoundedVoltage(vPu, row["r_comp"])
            : type == 3 ? DcControl.Droop(-row["Pdcset"], vPu, reading.Gain(droop, baseMva))
            : DcControl.AcSideDroop(row["Pacset", -row["P_g"]], vPu, baseMva / droop);
    }

    private AcControl ReactiveControl(NamedTable.Row row, Bus? bus)
    {
        double type = row["type_ac"], target = row["Vtar", 1] > 0 ? row["Vtar", 1] : 1;
        if (row["power_factor"] != 0)
            return AcControl.PowerFactor(row["power_factor"]);
        if (type is not (1 or 2))
            row.Warn("type_ac is neither 1 nor 2; a power flow holds Q_g");
        if (type != 2)
            return AcControl.ReactivePower(-row["Q_g"]);
        if (row["acq_droop"] == 1)
            return AcControl.Droop(-row["Q_g"], target, row["kq_droop"] * baseMva);
        if (row["regulated_bus"] != 0)
            return AcControl.RemoteVoltage(row.Whole("regulated_bus"), target);
        if (!reading.Adjusts || bus is not { VmPu: > 0 } || bus.VmPu == target)
            return AcControl.Voltage(target);
        row.Warn("as in PowerModelsACDC, a power flow holds the VM of the AC bus instead of Vtar");
        return AcControl.Voltage(bus.VmPu);
    }
}
