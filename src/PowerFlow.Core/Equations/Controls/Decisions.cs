using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Adds the taps and shunts that an optimisation sets: a bounded variable for each setting, and for a stepped one a choice that is rounded.
/// The grid after an outage has the same variables without the choices. Its study ties them to those of the intact grid.
/// </summary>
internal sealed class Decisions
{
    private readonly OperatingPoint point;
    private readonly ProblemList problems = new();
    private readonly Dictionary<int, MovingBranch> branches = [];

    /// <exception cref="InputException">A range or a band is crossed, or a control names a branch that is not there.</exception>
    public Decisions(OperatingPoint point)
    {
        this.point = point;
        if (point.Kind == PointKind.LoadFlow)
            return;
        var (network, topology) = (point.Network, point.Network.Topology);
        for (int k = 0; k < network.Branches.Length; k++)
        {
            if (network.Branches[k] is not { RatioTap: null, PhaseTap: null }
                && topology.BusLive[topology.BranchFrom[k]] && topology.BusLive[topology.BranchTo[k]])
            {
                AddTaps(k);
            }
        }
        for (int k = 0; k < network.Buses.Length && point.Formulation.HasVoltages; k++)
        {
            if (network.Buses[k].HasIndividualShunts && topology.BusLive[k])
                AddShunts(k);
        }
        problems.ThrowIfAny();
    }

    /// <summary>Every variable, with a label by which another point finds its own.</summary>
    public List<Setpoint> Setpoints { get; } = [];

    /// <summary>What moves of the branch at a 0-based position, or null if nothing does.</summary>
    public MovingBranch? OfBranch(int position) => branches.Count == 0 ? null : branches.GetValueOrDefault(position);

    private bool IsChosen(bool isDecision, ControlTarget? control) =>
        isDecision || (point.Settings.MovesControls && control is { IsAutomatic: true });

    private void AddTaps(int position)
    {
        var branch = point.Network.Branches[position];
        var moving = new MovingBranch();
        if (point.Formulation.HasVoltages && Add(branch.RatioTap, ControlKind.RatioTap) is { } ratio)
            moving = moving with { Ratio = ratio };
        if (Add(branch.PhaseTap, ControlKind.PhaseTap) is { } shift)
            moving = moving with { Shift = shift };
        if ((moving.Ratio ?? moving.Shift) is not null)
            branches[position] = moving;

        Variable? Add(TransformerTap? tap, ControlKind kind)
        {
            if (tap is null || !IsChosen(tap.IsDecision, tap.Control))
                return null;
            var item = Movable.OfTap(branch, position + 1, kind);
            bool isLive = point.Network.Topology.BranchLive[position];
            if (!IsSound(item, tap.Control, isLive))
                return null;

            // Logarithms keep a fitted factor positive. The linear model has nothing but the reactance and the ratio.
            var (stored, hasVoltages) = (tap.StepAt(item.Stored), point.Formulation.HasVoltages);
            double[] Column(Func<TapStep, double> factor, bool counts) =>
                counts ? [.. tap.Steps.Select(step => Math.Log(factor(step) / factor(stored)))] : [];
            var (setting, logs) = AddSetting(item, isLive,
            [
                Column(step => step.RFactor, hasVoltages && branch.RPu != 0), Column(step => step.XFactor, true),
                Column(step => step.BFactor, hasVoltages && branch.BPu != 0),
                    Column(step => step.RatioFactor, kind == ControlKind.PhaseTap),
            ]);
            moving = moving with
            {
                RFactor = moving.RFactor * Expr.Exp(logs[0]),
                XFactor = moving.XFactor * Expr.Exp(logs[1]),
                BFactor = moving.BFactor * Expr.Exp(logs[2]),
                RatioFactor = moving.RatioFactor * Expr.Exp(logs[3]),
            };
            return setting;
        }
    }

    /// <summary>The bus's demand has each shunt as it is stored, so these terms are what a move changes.</summary>
    private void AddShunts(int position)
    {
        var (bus, perUnit) = (point.Network.Buses[position], 1 / point.BaseMva);
        foreach (var (k, shunt) in bus.Shunts.Index())
        {
            if (shunt.Kind == ShuntKind.Fixed || !shunt.InService || !IsChosen(shunt.IsDecision || shunt.AlwaysRegulates, shunt.Control))
                continue;
            var item = Movable.OfShunt(bus, k + 1);
            if (!IsSound(item, shunt.Control, isLive: true))
                continue;

            // Its losses are known only at the steps of its blocks.
            bool isLossy = shunt.Blocks.Any(block => block.StepMw != 0);
            item = isLossy ? item with { Positions = (shunt with { IsContinuous = false }).SettingsMvar() } : item;
            double[] losses = isLossy ? [.. item.Positions.Select(mvar => (shunt.At(mvar).PMw - shunt.PMw) * perUnit)] : [];
            var (setting, more) = AddSetting(item, isLive: true, [losses]);
            var node = point.Bus(bus.Id);
            var injection = setting * (item.Kind == ControlKind.Statcom ? node.Vm : node.VmSquared);
            var (p, q) = (-more[0] * node.VmSquared, injection - shunt.QMvar * perUnit * node.VmSquared);
            point.Inject(node, point.Model.Relax(p), point.Model.Relax(q));
        }
    }

    /// <summary>Nobody answers for the data of an open branch.</summary>
    private bool IsSound(Movable item, ControlTarget? control, bool isLive)
    {
        string? problem = item.Problem(point.Network, point.Settings.MovesControls && control is { IsAutomatic: true } ? control : null);
        if (problem is not null && isLive)
            problems.Add(point.Network.Describe(item.Id), problem);
        return problem is null;
    }

    /// <summary>
    /// Adds a setting, and gives each column of its table as a smooth curve in it plus a variable for the rest. At a position the rest has
    /// the one value that makes the sum exact. In between it is free within the least and the greatest of those, which is a relaxation.
    /// </summary>
    /// <param name="item">The equipment.</param>
    /// <param name="isLive">If not, it keeps its variables, fixed, so that the model's structure does not depend on it.</param>
    /// <param name="columns">Values at its positions; empty for zeros.</param>
    private (Variable Setting, Expr[] Columns) AddSetting(Movable item, bool isLive, double[][] columns)
    {
        var (model, scale) = (point.Model, item.Unit.PerModelUnit(point.BaseMva));
        double[] positions = [.. item.Positions.Select(position => position / scale)];
        var (min, max) = positions.Length > 0 ? (positions.Min(), positions.Max()) : (item.Min / scale, item.Max / scale);
        var setting = AddVariable(min, max, item.Stored / scale, item.Quantity);
        List<(Variable Variable, double[] Values)> chosen = [(setting, positions)];
        Expr[] curves = Array.ConvertAll(columns, column =>
        {
            if (Array.TrueForAll(column, value => value == 0))
                return 0;
            var curve = new FittedCurve(positions, column);
            var rest = AddVariable(curve.Residuals.Min(), curve.Residuals.Max(), 0, $"table of its {item.Quantity}, column {chosen.Count}");
            chosen.Add((rest, curve.Residuals));
            return curve.At(setting) + rest;
        });
        if (!isLive)
            return (setting, curves);

        point.Moving.All.Add((item, setting.Index));
        point.Track(item.LimitOn(setting.Index, point.Network));
        if (positions.Length > 0 && point.Outage is null)
        {
            model.AddPositions([.. chosen.Select(each => each.Variable)], Enumerable.Range(0, positions.Length)
                .OrderBy(k => positions[k]).Select(k => chosen.ConvertAll(each => each.Values[k])));
        }
        return (setting, curves);

        Variable AddVariable(double lower, double upper, double stored, string quantity)
        {
            double start = Math.Clamp(stored, lower, upper);
            var variable = isLive || point.Outage is not null ? model.AddVariable(lower, upper, start)
                : model.AddVariable(start, start, start);
            Setpoints.Add(new(item.LimitOn(-1, point.Network) with { Form = LimitForm.Equation, Quantity = quantity }, variable));
            return variable;
        }
    }
}
