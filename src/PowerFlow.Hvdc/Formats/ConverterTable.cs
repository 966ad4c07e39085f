using PowerFlow.Core.Formats;

namespace PowerFlow.Hvdc.Formats;

/// <summary>
/// Collects the rows of convdc. What the usual columns cannot hold goes into further ones, written only if some row needs them.
/// </summary>
internal sealed class ConverterTable(double baseMva)
{
    private const double Open = double.PositiveInfinity;

    private readonly List<(double[] Usual, Dictionary<string, double> Further)> rows = [];

    // Each further column in use, with the value that the reader assumes without it.
    private readonly OrderedDictionary<string, double> further = [];

    public void Add(Converter station, int dcBus)
    {
        var (active, reactive, losses) = (station.DcControlOrDefault, station.AcControlOrDefault, station.Losses);
        int activeType =
            active.Mode == DcControlMode.Voltage ? 2 : active.GainMwPerPu == 0 ? 1 : active.Mode == DcControlMode.Droop ? 3 : 4;
        double droop = activeType == 3 ? -baseMva / active.GainMwPerPu : activeType == 4 ? baseMva / active.GainMwPerPu : 0;
        double[] usual =
        [
            dcBus, station.AcBus!.Value, activeType, reactive.Mode is AcControlMode.Voltage or AcControlMode.Droop ? 2 : 1,
            0 - active.PMw, 0 - reactive.QMvar, Flag(station is not VscStation), reactive.VmPu,
            station.Transformer?.ResistancePu ?? 0, station.Transformer?.ReactancePu ?? 0, Flag(station.Transformer is not null),
            station.TransformerRatio, station.FilterMvar / baseMva, Flag(station.FilterMvar != 0),
            station.Reactor?.ResistancePu ?? 0, station.Reactor?.ReactancePu ?? 0, Flag(station.Reactor is not null),
            station.AcKv, station.VMaxPu, station.VMinPu, station.CurrentMaxKa * station.MvaPerKa / baseMva,
            Flag(station.InService),
            losses.ConstantMw, losses.LinearKv, losses.QuadraticOhm, losses.QuadraticOhm, droop, 0 - active.PMw, active.VPu, 0,
            station.PMaxMw, station.PMinMw, station.QMaxMvar, station.QMinMvar,
        ];
        rows.Add((usual, []));
        if (activeType == 4)
            Set("Pacset", active.PMw, double.NaN);
        Set("acq_droop", Flag(reactive.Mode == AcControlMode.Droop));
        Set("kq_droop", reactive.GainMvarPerPu / baseMva);
        Set("regulated_bus", reactive.RegulatedBus ?? 0);
        Set("power_factor", reactive.Mode == AcControlMode.PowerFactor ? reactive.Factor : 0);
        Set("type_current", Flag(active.Mode == DcControlMode.Current));
        Set("order_ka", active.CurrentKa);
        Set("r_comp", active.CompoundingOhm);
        Set("s_max", station.RatingMva, Open);
        Set("loss_min", losses.MinimumMw);
        Set("loss_dc", Flag(losses.FollowDcCurrent));
        Set("comp_min", station.CompensatorMinMvar);
        Set("comp_max", station.CompensatorMaxMvar);
        Set("comp_q", station.CompensatorMvar);
        if (station is VscStation vsc)
            Set("m_max", vsc.ModulationMax, Open);
        else if (station is SimplifiedLccStation simplified)
            Set("q_per_p", simplified.MvarPerMw, double.NaN);
        else if (station is LccStation lcc)
            SetBridges(lcc);
    }

    public void WriteTo(MatpowerOutput file) => file.AddTable(
        "convdc",
        [.. AcDcColumns.Converters.Split(' '), .. further.Keys],
        rows.Select(row => (double[])[.. row.Usual, .. further.Select(column => row.Further.GetValueOrDefault(column.Key, column.Value))]));

    private static double Flag(bool value) => value ? 1 : 0;

    private void SetBridges(LccStation lcc)
    {
        Set("lcc_bridges", lcc.Bridges);
        Set("lcc_inverter", Flag(lcc.Role == LccRole.Inverter));
        Set("lcc_rc", lcc.CommutationResistanceOhm);
        Set("lcc_rw", lcc.WindingResistanceOhm);
        Set("lcc_exact", Flag(lcc.ExactOverlap));
        Set("lcc_tap_min", lcc.TapMin);
        Set("lcc_tap_max", lcc.TapMax);
        Set("lcc_tap_positions", lcc.TapPositions ?? 0);
        Set("lcc_tap", lcc.StoredTap);
        Set("lcc_angle_min", lcc.AngleMinDeg);
        Set("lcc_angle_max", lcc.AngleMaxDeg);
        Set("lcc_margin", lcc.CurrentMargin);
        Set("lcc_mode_kv", lcc.CurrentModeBelowKv);
    }

    /// <summary>Sets a further cell of the last row. An <paramref name="assumed"/> value of NaN means that it is always written.</summary>
    private void Set(string column, double value, double assumed = 0)
    {
        if (value == assumed)
            return;
        rows[^1].Further[column] = value;
        further.TryAdd(column, double.IsNaN(assumed) ? 0 : assumed);
    }
}
