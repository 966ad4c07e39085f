namespace PowerFlow.Core.Formats.Matpower.Writing;

/// <summary>Elements as the input columns of MATPOWER's tables.</summary>
internal static class CaseRows
{
    public const string BusColumns = "bus_i type Pd Qd Gs Bs area Vm Va baseKV zone Vmax Vmin";
    public const string GeneratorColumns =
        "bus Pg Qg Qmax Qmin Vg mBase status Pmax Pmin Pc1 Pc2 Qc1min Qc1max Qc2min Qc2max ramp_agc ramp_10 ramp_30 ramp_q apf";
    public const string BranchColumns = "fbus tbus r x b rateA rateB rateC ratio angle status angmin angmax";
    public const string TransferColumns = "fbus tbus status Pf Pt Qf Qt Vf Vt Pmin Pmax QminF QmaxF QminT QmaxT loss0 loss1";
    public const string CostColumns = "model startup shutdown n data";

    /// <param name="bus">The bus.</param>
    /// <param name="equivalent">Its PD, QD, GS and BS.</param>
    public static double[] Of(Bus bus, double[] equivalent) =>
        [bus.Id, (int)bus.Type + 1, .. equivalent, bus.Area, bus.VmPu, bus.VaDeg, bus.BaseKv, bus.Zone, bus.VMaxPu, bus.VMinPu];

    /// <remarks>MATPOWER holds a generator's own bus, so one that regulates another bus gets the voltage stored for its own.</remarks>
    public static double[] Of(Generator unit, Network network) =>
    [
        unit.Bus, unit.PMw, unit.QMvar, unit.QMaxMvar, unit.QMinMvar,
        unit.RegulatedBus is int held && held != unit.Bus ? network.Bus(unit.Bus).VmPu : unit.VoltageSetpointPu,
        unit.MachineBaseMva, unit.InService ? 1 : 0, unit.PMaxMw, unit.PMinMw,
        .. unit.Capability is { } c ? [c.P1Mw, c.P2Mw, c.Q1MinMvar, c.Q1MaxMvar, c.Q2MinMvar, c.Q2MaxMvar] : new double[6],
        Rating(unit.RampMwPerMinute),
        .. unit.Reserves is { } r ? [r.TenMinuteMw, r.ThirtyMinuteMw, r.MvarPerMinute, r.Participation] : new double[4],
    ];

    public static double[] Of(Branch branch)
    {
        // Two zeros would mean no limit.
        const double AlmostZeroDeg = 1e-12;
        bool isLine = branch is { TapRatio: 1, ShiftDeg: 0 }, pinned = branch is { AngleMinDeg: 0, AngleMaxDeg: 0 };
        return
        [
            branch.FromBus, branch.ToBus, branch.RPu, branch.XPu, branch.BPu,
            Rating(branch.RatingMva), Rating(branch.ShortTermRatingMva), Rating(branch.EmergencyRatingMva),
            isLine ? 0 : branch.TapRatio, branch.ShiftDeg, branch.InService ? 1 : 0,
            Math.Max(branch.AngleMinDeg, -ElementRows.UnlimitedAngle),
            pinned ? AlmostZeroDeg : Math.Min(branch.AngleMaxDeg, ElementRows.UnlimitedAngle),
        ];
    }

    public static double[] Of(Transfer line) =>
    [
        line.FromBus, line.ToBus, line.InService ? 1 : 0, line.PFromMw, line.ReceivedMw(line.PFromMw),
        line.QFromMvar, line.QToMvar, line.FromVoltagePu, line.ToVoltagePu, line.PMinMw, line.PMaxMw,
        line.QFromMinMvar, line.QFromMaxMvar, line.QToMinMvar, line.QToMaxMvar, line.LossMw, line.LossFraction,
    ];

    /// <summary>A whole cost table, padded to one width. An absent cost becomes zero.</summary>
    public static IEnumerable<double[]> Of(IEnumerable<CostCurve?> costs)
    {
        double[][] rows = [.. costs.Select(cost => Of(cost ?? CostCurve.Free))];
        int width = rows.Max(row => row.Length);
        return rows.Select(row => (double[])[.. row, .. new double[width - row.Length]]);
    }

    /// <summary>
    /// The generator that stands for a pool. The last unit on a bus sets its voltage, so it repeats that unit's set-point.
    /// </summary>
    public static Generator AsGenerator(Pool pool, Network network) => new()
    {
        Bus = pool.Bus,
        Name = pool.Name,
        PMw = pool.PMw,
        QMvar = pool.QMvar,
        PMinMw = pool.PMinMw,
        PMaxMw = pool.PMaxMw,
        QMinMvar = pool.QMinMvar,
        QMaxMvar = pool.QMaxMvar,
        MachineBaseMva = network.BaseMva,
        VoltageSetpointPu = network.Generators.LastOrDefault(unit => unit.InService && unit.Bus == pool.Bus && unit.RegulatedBus is null)
            ?.VoltageSetpointPu ?? network.Bus(pool.Bus).VmPu,
        Cost = CostCurve.Linear(pool.PricePerMwh),
    };

    private static double Rating(double mva) => double.IsPositiveInfinity(mva) ? 0 : mva;

    // MATPOWER's solvers expect a polynomial to have at least a linear term.
    private static double[] Of(CostCurve cost)
    {
        int terms = Math.Max(2, cost.Coefficients.Length);
        double[] data = cost.IsPiecewiseLinear
            ? [cost.Points.Length, .. cost.Points.SelectMany(point => (double[])[point.Mw, point.CostPerHour])]
            : [terms, .. new double[terms - cost.Coefficients.Length], .. cost.Coefficients.Reverse()];
        return [cost.IsPiecewiseLinear ? CostRows.PiecewiseLinear : CostRows.Polynomial, cost.StartupCost, cost.ShutdownCost, .. data];
    }
}
