using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>The rows of bus, gen, branch and dcline as elements, with MATPOWER's conventions turned into plain values.</summary>
internal static class ElementRows
{
    public const double UnlimitedAngle = 360;
    private const double UnlimitedRating = 1e10;

    public static Bus ReadBus(MatpowerTable table, int row)
    {
        var cells = table.Row(row);
        if (cells[1] is not (1 or 2 or 3 or 4))
            table.Fail(
                row, Invariant($"the type of bus {cells[0]} is {cells[1]}; it must be 1 (PQ), 2 (PV), 3 (reference) or 4 (isolated)"));
        return new Bus
        {
            Id = table.Integer(row, 0, "the bus number"),
            Type = (BusType)(cells[1] - 1),
            LoadMw = cells[2],
            LoadMvar = cells[3],
            ShuntMw = cells[4],
            ShuntMvar = cells[5],
            Area = table.Integer(row, 6, "the area"),
            VmPu = cells[7],
            VaDeg = cells[8],
            BaseKv = cells[9],
            Zone = table.Integer(row, 10, "the zone"),
            VMaxPu = cells[11],
            VMinPu = cells[12],
        };
    }

    /// <param name="table">The gen table.</param>
    /// <param name="row">The row, from 0.</param>
    /// <param name="version1">Whether the columns after the tenth are results.</param>
    /// <param name="costs">The active costs of all generators, then their reactive costs.</param>
    /// <param name="log">Takes warnings.</param>
    public static Generator ReadGenerator(MatpowerTable table, int row, bool version1, CostCurve?[] costs, ReadLog log)
    {
        Span<double> cells = stackalloc double[21];
        cells.Clear();
        table.Row(row)[..Math.Min(version1 ? 10 : cells.Length, table.ColumnCount)].CopyTo(cells);
        double? ratio = DispatchableLoadRatio(cells, out string? obstacle);
        if (obstacle is not null && cells[7] > 0)
        {
            string message = Invariant($"generator {row + 1} is a dispatchable load, but {obstacle}; its power factor is left free");
            log.WarnOfOne("dispatchable loads", table.PlaceOf(row), message);
        }
        return new Generator
        {
            Bus = table.Integer(row, 0, "the bus number"),
            PMw = cells[1],
            QMvar = cells[2],
            QMaxMvar = cells[3],
            QMinMvar = cells[4],
            VoltageSetpointPu = cells[5],
            MachineBaseMva = double.IsNaN(cells[6]) ? 0 : cells[6],
            InService = table.Flag(row, 7, "the status") > 0,
            PMaxMw = cells[8],
            PMinMw = cells[9],
            Capability = cells[10] == cells[11] ? null : new CapabilityCurve
            {
                P1Mw = cells[10],
                P2Mw = cells[11],
                Q1MinMvar = cells[12],
                Q1MaxMvar = cells[13],
                Q2MinMvar = cells[14],
                Q2MaxMvar = cells[15],
            },
            RampMwPerMinute = cells[16] > 0 ? cells[16] : double.PositiveInfinity,
            Reserves = !cells[17..].ContainsAnyExcept(0) ? null : new ReserveData
            {
                TenMinuteMw = cells[17],
                ThirtyMinuteMw = cells[18],
                MvarPerMinute = cells[19],
                Participation = cells[20],
            },
            FixedMvarPerMw = ratio,
            Cost = costs[row],
            ReactiveCost = UnlessFree(costs[table.RowCount + row]),
        };
    }

    public static Branch ReadBranch(MatpowerTable table, int row, bool version1)
    {
        var cells = table.Row(row);
        bool limited = !version1 && HasAngleLimit(cells);
        return new Branch
        {
            FromBus = table.Integer(row, 0, "the from bus"),
            ToBus = table.Integer(row, 1, "the to bus"),
            RPu = cells[2],
            XPu = cells[3],
            BPu = cells[4],
            RatingMva = Rating(cells[5]),
            ShortTermRatingMva = Rating(cells[6]),
            EmergencyRatingMva = Rating(cells[7]),
            TapRatio = cells[8] == 0 ? 1 : cells[8],
            ShiftDeg = cells[9],
            InService = table.Flag(row, 10, "the status") != 0,
            AngleMinDeg = !limited || cells[11] <= -UnlimitedAngle ? double.NegativeInfinity : cells[11],
            AngleMaxDeg = !limited || cells[12] >= UnlimitedAngle ? double.PositiveInfinity : cells[12],
        };
    }

    public static Transfer ReadTransfer(MatpowerTable table, int row, CostCurve? cost)
    {
        var cells = table.Row(row);
        return new Transfer
        {
            FromBus = table.Integer(row, 0, "the from bus"),
            ToBus = table.Integer(row, 1, "the to bus"),
            InService = table.Flag(row, 2, "the status") > 0,
            PFromMw = cells[3],
            QFromMvar = cells[5],
            QToMvar = cells[6],
            FromVoltagePu = cells[7],
            ToVoltagePu = cells[8],
            PMinMw = cells[9],
            PMaxMw = cells[10],
            QFromMinMvar = cells[11],
            QFromMaxMvar = cells[12],
            QToMinMvar = cells[13],
            QToMaxMvar = cells[14],
            LossMw = cells[15],
            LossFraction = cells[16],
            Cost = UnlessFree(cost),
        };
    }

    /// <summary>Two zeros mean no limit, but one zero beside another value is a limit.</summary>
    public static bool HasAngleLimit(ReadOnlySpan<double> branch) =>
        branch.Length >= 13 && (branch[11], branch[12]) is not ((0, 0) or ( <= -UnlimitedAngle, >= UnlimitedAngle));

    /// <summary>
    /// MATPOWER holds the power factor of a dispatchable load. Rows that it refuses, and other tools accept, keep Q free.
    /// </summary>
    /// <param name="gen">A row of the gen table.</param>
    /// <param name="obstacle">Why a dispatchable load has no ratio; otherwise null.</param>
    public static double? DispatchableLoadRatio(ReadOnlySpan<double> gen, out string? obstacle)
    {
        const double ToleranceMvar = 1e-4;
        var (p, q, qMax, qMin, pMax, pMin) = (gen[1], gen[2], gen[3], gen[4], gen[8], gen[9]);
        obstacle = null;
        if (!(pMin < 0 && pMax == 0) || (qMin == 0 && qMax == 0))
            return null;
        double ratio = (qMin + qMax) / pMin;
        obstacle = qMin != 0 && qMax != 0 ? "neither QMIN nor QMAX is 0"
            : Math.Abs(q - p * ratio) <= ToleranceMvar ? null
            : "its PG and QG are not in the ratio of its limits";
        return obstacle is null ? ratio : null;
    }

    private static double Rating(double mva) => mva is 0 or >= UnlimitedRating ? double.PositiveInfinity : mva;

    private static CostCurve? UnlessFree(CostCurve? cost) => cost == CostCurve.Free ? null : cost;
}
