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
    public static ImmutableArray<LimitViolation> Of(GridState state, IEnumerable<LimitViolation> ofDevices) =>
        Of(state.Network, state.IsLinear, Readings(state), ofDevices);

    /// <summary>The same from readings. The reactive power of a generator with a capability curve must follow its active power.</summary>
    public static ImmutableArray<LimitViolation> Of(
        Network network, bool isLinear, IEnumerable<Reading> readings, IEnumerable<LimitViolation> ofDevices)
    {
        var check = new LimitCheck(network.BaseMva);
        double previous = 0;
        foreach (var (what, position, value) in readings)
        {
            var (min, max) = Range(network, what, position, previous);
            var (quantity, unit) = Meaning(what, isLinear);
            check.Add(Owner(network, what, position), position, quantity, unit, min, value, max);
            previous = value;
        }

        // Both ends of a line share a name, and a device may narrow the band of a bus.
        return [.. check.found.Concat(ofDevices).OrderByDescending(found => found.Severity).DistinctBy(v => (v.Element, v.Quantity))];
    }

    /// <summary>The limits with their tolerance. A generator's reactive ones may depend on its active power.</summary>
    public static (double Min, double Max) Tolerated(Network network, Limited what, int position, double pMw = 0)
    {
        var (min, max) = Range(network, what, position, pMw);
        double margin = (what == Limited.Voltage ? VoltageTolerance : Tolerance) * Meaning(what, false).Unit.PerModelUnit(network.BaseMva);
        return (min - margin, max + margin);
    }

    /// <summary>A whole turn changes nothing, so an angle across a branch passes if any reading of it does.</summary>
    public static double Across(Branch branch, double degrees, bool isLinear) =>
        !isLinear && (degrees < branch.AngleMinDeg || degrees > branch.AngleMaxDeg) ? Math.IEEERemainder(degrees, 360) : degrees;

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

    private static IEnumerable<Reading> Readings(GridState state)
    {
        var network = state.Network;
        foreach (var bus in state.IsLinear ? [] : state.Buses)
            yield return new(Limited.Voltage, network.PositionOf(bus.Id), bus.VmPu);
        foreach (var result in state.Branches)
        {
            var branch = network.Branches[result.Row - 1];
            if (result.LoadingPercent > 100)
                yield return new(Limited.Flow, result.Row - 1, result.RatedFlowMva);
            if (double.IsFinite(branch.AngleMinDeg) || double.IsFinite(branch.AngleMaxDeg))
            {
                double degrees = state.Bus(branch.FromBus).VaDeg - state.Bus(branch.ToBus).VaDeg;
                yield return new(Limited.Angle, result.Row - 1, Across(branch, degrees, state.IsLinear));
            }
        }
        foreach (var unit in state.Generators)
        {
            yield return new(Limited.GeneratorP, unit.Row - 1, unit.PMw);
            if (!state.IsLinear)
                yield return new(Limited.GeneratorQ, unit.Row - 1, unit.QMvar);
        }
        foreach (var pool in state.Pools)
        {
            yield return new(Limited.PoolP, pool.Row - 1, pool.PMw);
            if (!state.IsLinear)
                yield return new(Limited.PoolQ, pool.Row - 1, pool.QMvar);
        }
        foreach (var link in state.Transfers)
        {
            yield return new(Limited.TransferP, link.Row - 1, link.SentMw);
            if (state.IsLinear)
                continue;
            yield return new(Limited.TransferFromQ, link.Row - 1, link.QFromMvar);
            yield return new(Limited.TransferToQ, link.Row - 1, link.QToMvar);
        }
    }

    private static (double Min, double Max) Range(Network network, Limited what, int k, double pMw) => what switch
    {
        Limited.Voltage => (network.Buses[k].VMinPu, network.Buses[k].VMaxPu),
        Limited.Flow => (-Open, network.Branches[k].RatingMva),
        Limited.Angle => (network.Branches[k].AngleMinDeg, network.Branches[k].AngleMaxDeg),
        Limited.GeneratorP => (network.Generators[k].LeastMw, network.Generators[k].MostMw),
        Limited.GeneratorQ => ReactiveRange(network.Generators[k], pMw),
        Limited.PoolP => (network.Pools[k].PMinMw, network.Pools[k].PMaxMw),
        Limited.PoolQ => (network.Pools[k].QMinMvar, network.Pools[k].QMaxMvar),
        Limited.TransferP => network.Transfers[k].SendingRangeMw,
        Limited.TransferFromQ => (network.Transfers[k].QFromMinMvar, network.Transfers[k].QFromMaxMvar),
        _ => (network.Transfers[k].QToMinMvar, network.Transfers[k].QToMaxMvar),
    };

    private static (double Min, double Max) ReactiveRange(Generator unit, double pMw) =>
        unit.Capability?.RangeAt(pMw, unit.QMinMvar, unit.QMaxMvar) ?? (unit.QMinMvar, unit.QMaxMvar);

    private static (string Quantity, Unit Unit) Meaning(Limited what, bool isLinear) => what switch
    {
        Limited.Voltage => (Quantities.Voltage, Unit.Pu),
        Limited.Flow => (Quantities.Flow, isLinear ? Unit.Mw : Unit.Mva),
        Limited.Angle => (Quantities.AngleDifference, Unit.Degrees),
        Limited.GeneratorP or Limited.PoolP or Limited.TransferP => (Quantities.ActivePower, Unit.Mw),
        Limited.GeneratorQ or Limited.PoolQ => (Quantities.ReactivePower, Unit.Mvar),
        Limited.TransferFromQ => (Quantities.FromReactivePower, Unit.Mvar),
        _ => (Quantities.ToReactivePower, Unit.Mvar),
    };

    private static object Owner(Network network, Limited what, int k) => what switch
    {
        Limited.Voltage => network.Buses[k],
        Limited.Flow or Limited.Angle => network.Branches[k],
        Limited.GeneratorP or Limited.GeneratorQ => network.Generators[k],
        Limited.PoolP or Limited.PoolQ => network.Pools[k],
        _ => network.Transfers[k],
    };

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
