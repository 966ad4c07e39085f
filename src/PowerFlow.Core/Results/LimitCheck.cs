using System.Collections.Immutable;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Results;

/// <summary>Holds a solved power flow against every limit that an optimisation would keep.</summary>
internal sealed class LimitCheck(double baseMva)
{
    private const double Open = double.PositiveInfinity;

    // In the model's units. They are wide enough for the power flow of an optimum, which rests on its limits, to pass.
    private const double VoltageTolerance = 1e-5;
    private const double Tolerance = 1e-4;

    // What the excess of a voltage is measured against, and that of a quantity whose range is narrower than this.
    private const double VoltageScale = 0.1;
    private const double LeastScale = 0.01;

    private readonly List<LimitViolation> found = [];

    /// <summary>The violations of the network's own elements together with those of its devices, the worst first.</summary>
    public static ImmutableArray<LimitViolation> Of(GridState state, IEnumerable<LimitViolation> ofDevices)
    {
        var check = new LimitCheck(state.Network.BaseMva);
        check.Buses(state);
        check.Branches(state);
        check.Generators(state);
        check.PoolsAndTransfers(state);

        // Both ends of a line share a name, and a device may narrow the band of a bus.
        return [.. check.found.Concat(ofDevices).OrderByDescending(found => found.Severity).DistinctBy(v => (v.Element, v.Quantity))];
    }

    public static List<LimitViolation> OfDevices(OperatingPoint point, Solution solution)
    {
        var check = new LimitCheck(point.BaseMva);
        foreach (var (label, lower, body, upper, device) in point.IgnoredLimits)
        {
            double scale = label.Unit.PerModelUnit(point.BaseMva);
            double value = solution.Value(body) * scale;
            check.Add(label.Element, -1, label.Quantity, label.Unit, lower * scale, value, upper * scale, device);
        }
        return check.found;
    }

    public static ResultTable Table(IEnumerable<LimitViolation> violations)
    {
        var tables = new ResultTables();
        var table = tables.Table("violations");
        foreach (var violation in violations)
        {
            table.AddRow().Add("element", violation.Element).Add("quantity", violation.Quantity)
                .Add("value", violation.Value).Add("limit", violation.Limit).Add("unit", violation.Unit);
        }
        return tables.Finish()[0];
    }

    private void Buses(GridState state)
    {
        foreach (var result in state.IsLinear ? [] : state.Buses)
        {
            int position = state.Network.PositionOf(result.Id);
            var bus = state.Network.Buses[position];
            Add(bus, position, Quantities.Voltage, Unit.Pu, bus.VMinPu, result.VmPu, bus.VMaxPu);
        }
    }

    private void Branches(GridState state)
    {
        foreach (var result in state.Branches)
        {
            int k = result.Row - 1;
            var branch = state.Network.Branches[k];
            if (result.LoadingPercent > 100)
            {
                double flow = result.LoadingPercent / 100 * result.RatingMva;
                Add(branch, k, Quantities.Flow, state.IsLinear ? Unit.Mw : Unit.Mva, -Open, flow, result.RatingMva);
            }
            if (double.IsFinite(branch.AngleMinDeg) || double.IsFinite(branch.AngleMaxDeg))
            {
                double across = state.Bus(branch.FromBus).VaDeg - state.Bus(branch.ToBus).VaDeg;

                // A whole turn changes nothing, so an angle passes if any reading of it does.
                if (across < branch.AngleMinDeg || across > branch.AngleMaxDeg)
                    across = state.IsLinear ? across : Math.IEEERemainder(across, 360);
                Add(branch, k, Quantities.AngleDifference, Unit.Degrees, branch.AngleMinDeg, across, branch.AngleMaxDeg);
            }
        }
    }

    private void Generators(GridState state)
    {
        foreach (var result in state.Generators)
        {
            int k = result.Row - 1;
            var unit = state.Network.Generators[k];
            Add(unit, k, Quantities.ActivePower, Unit.Mw, unit.LeastMw, result.PMw, unit.MostMw);
            if (state.IsLinear)
                continue;
            var (min, max) = unit.Capability?.RangeAt(result.PMw, unit.QMinMvar, unit.QMaxMvar) ?? (unit.QMinMvar, unit.QMaxMvar);
            Add(unit, k, Quantities.ReactivePower, Unit.Mvar, min, result.QMvar, max);
        }
    }

    private void PoolsAndTransfers(GridState state)
    {
        foreach (var result in state.Pools)
        {
            var (pool, k) = (state.Network.Pools[result.Row - 1], result.Row - 1);
            Add(pool, k, Quantities.ActivePower, Unit.Mw, pool.PMinMw, result.PMw, pool.PMaxMw);
            if (!state.IsLinear)
                Add(pool, k, Quantities.ReactivePower, Unit.Mvar, pool.QMinMvar, result.QMvar, pool.QMaxMvar);
        }
        foreach (var result in state.Transfers)
        {
            var (link, k) = (state.Network.Transfers[result.Row - 1], result.Row - 1);
            Add(link, k, Quantities.ActivePower, Unit.Mw, link.SendingRangeMw.Min, result.SentMw, link.SendingRangeMw.Max);
            if (state.IsLinear)
                continue;
            Add(link, k, Quantities.FromReactivePower, Unit.Mvar, link.QFromMinMvar, result.QFromMvar, link.QFromMaxMvar);
            Add(link, k, Quantities.ToReactivePower, Unit.Mvar, link.QToMinMvar, result.QToMvar, link.QToMaxMvar);
        }
    }

    private void Add(
        object owner, int position, string quantity, Unit unit, double lower, double value, double upper, string? device = null)
    {
        if (!(value > upper || value < lower))
            return;
        bool isVoltage = quantity == Quantities.Voltage || unit.Symbol == "kV";
        double limit = value > upper ? upper : lower, perUnit = unit.PerModelUnit(baseMva), excess = Math.Abs(value - limit) / perUnit;
        if (excess <= (isVoltage ? VoltageTolerance : Tolerance))
            return;
        double room = (double.IsFinite(upper - lower) ? Math.Abs(upper - lower) / 2 : Math.Abs(limit)) / perUnit;
        found.Add(new LimitViolation
        {
            ElementId = device is null ? ElementNames.IdOf(owner, position) : ElementId.Device(device),
            Element = owner as string ?? ElementNames.Of(owner, position),
            Quantity = quantity,
            Value = value,
            Limit = limit,
            Unit = unit.Symbol,
            Severity = excess / (isVoltage ? VoltageScale : room > LeastScale * Tolerance ? Math.Max(room, LeastScale) : 1),
        });
    }
}
