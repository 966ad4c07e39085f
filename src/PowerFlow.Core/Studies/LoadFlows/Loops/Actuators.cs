using PowerFlow.Common;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>Adds the terms by which equipment moves in a power flow, and gives flows that include them.</summary>
internal sealed class Actuators(OperatingPoint point)
{
    private readonly Model model = point.Model;
    private readonly Dictionary<int, EndFlows<Symbol>> flowChanges = [];
    private readonly Dictionary<ElementId, Expr> injectionChanges = [];

    /// <summary>For the ratio tap or the phase tap of one branch, or both in that order.</summary>
    public Actuator[] OfTaps(Movable[] taps)
    {
        int row = taps[0].Id.Number;
        var stored = point.Branches.All[row - 1];
        var (from, to) = (point.Bus(stored.FromBus), point.Bus(stored.ToBus));
        double[] before = Admittances(stored);
        int[] variables = AddCoefficients(before.Length);
        Symbol[] y = Array.ConvertAll(variables, variable => (Symbol)(Expr)model.VariableAt(variable));
        Symbol angle = from.Va - to.Va;

        // Flows are linear in the admittances, so the change of the one is that of the other.
        var change = flowChanges[row] = !point.Formulation.HasVoltages
            ? new(y[0] * angle - y[1], 0, y[1] - y[0] * angle, 0)
            : PiBranch.Flows<Symbol>(angle, from.Vm, to.Vm, y);
        from.Indices.Withdraw(model, change.PFrom.Value, change.QFrom.Value);
        to.Indices.Withdraw(model, change.PTo.Value, change.QTo.Value);

        var actuators = new Actuator[taps.Length];
        foreach (var (k, tap) in taps.Index())
        {
            actuators[k] = new Actuator(point, tap, variables, setting =>
            {
                var moved = actuators.Aggregate(stored, (branch, each) =>
                    MovingEquipment.Move(branch, each.Item, each == actuators[k] ? setting : each.Setting));
                return [.. Admittances(moved).Zip(before, (now, then) => now - then)];
            });
        }
        return actuators;
    }

    public Actuator OfShunt(Movable item, Shunt shunt)
    {
        var node = point.Bus(item.Id.Number);
        int[] variables = AddCoefficients(3);
        Expr conductance = model.VariableAt(variables[0]), susceptance = model.VariableAt(variables[1]), square = Expr.Square(node.Vm);
        injectionChanges[item.Id] = susceptance * square + model.VariableAt(variables[2]) * node.Vm;
        point.Inject(node, -conductance * square, injectionChanges[item.Id]);

        // A statcom's current takes the place of the susceptance that the network holds for it.
        double perUnit = 1 / point.BaseMva;
        return new Actuator(point, item, variables, setting => item.Kind == ControlKind.Statcom
            ? [0, -shunt.QMvar * perUnit, setting * perUnit]
            : [(shunt.At(setting).PMw - shunt.PMw) * perUnit, (setting - shunt.QMvar) * perUnit, 0])
        {
            Weight = shunt.Control!.SharePercent > 0 ? shunt.Control.SharePercent : 100,
            Setting = item.Stored,
        };
    }

    /// <summary>For the generator at a 0-based position.</summary>
    public Actuator OfGenerator(int position)
    {
        var unit = point.Network.Generators[position];
        int[] more = AddCoefficients(1);
        model.AddLinear(point.Buses[point.Network.Topology.GeneratorBus[position]].P, more[0], -1);
        ref var output = ref point.Outputs.Generators[position];
        if (output.P.Slope == 0)
        {
            output.P = new(output.P.Offset, 1, more[0]);
        }
        else
        {
            // It has a share of the slack too, and results read an output from one variable.
            var total = model.AddVariable(double.NegativeInfinity, double.PositiveInfinity, output.P.Offset);
            model.AddEquation(total, output.P.ToExpr(model) + model.VariableAt(more[0]));
            output.P = Affine.Of(total);
        }
        var item = new Movable(ElementId.Generator(position + 1), ControlKind.AreaSlack, unit.PMw, unit.PMinMw, unit.PMaxMw);
        return new Actuator(point, item, more, mw => [(mw - unit.PMw) / point.BaseMva])
        {
            Weight = Math.Min(unit.PMaxMw - unit.PMinMw, 1e6),
        };
    }

    /// <summary>The flow into one end of the branch in a 1-based row, wherever its taps stand.</summary>
    public (Expr P, Expr Q) Flow(int row, bool atToEnd)
    {
        var flow = point.Branch(row);
        var change = flowChanges.GetValueOrDefault(row, new(0, 0, 0, 0));
        return atToEnd
            ? (flow.PTo + change.PTo.Value, flow.QTo + change.QTo.Value)
            : (flow.PFrom + change.PFrom.Value, flow.QFrom + change.QFrom.Value);
    }

    /// <summary>The reactive power that a shunt with an actuator injects.</summary>
    public Expr Injection(ElementId shunt) => injectionChanges[shunt]
        + point.Network.Element<Shunt>(shunt).QMvar / point.BaseMva * Expr.Square(point.Bus(shunt.Number).Vm);

    private int[] AddCoefficients(int count) => [.. Enumerable.Range(0, count).Select(_ => model.AddColumn(0, 0, 0))];

    private double[] Admittances(Branch branch)
    {
        if (!point.Formulation.HasVoltages && LinearBranch.Of(branch) is var (susceptance, shift))
            return [susceptance, susceptance * shift];
        var y = PiBranch.Of(branch);
        return [y.Yff.Real, y.Yff.Imaginary, y.Yft.Real, y.Yft.Imaginary, y.Ytt.Real, y.Ytt.Imaginary, y.Ytf.Real, y.Ytf.Imaginary];
    }
}
