using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Security;

/// <summary>A solved period, as the constants and first guesses of a model that holds only the grid after an outage.</summary>
internal sealed class IntactState
{
    private readonly ILookup<(ElementId, string?, string), double> variables, setpoints;
    private readonly ILookup<PointInput, (double Nominal, double Value)> inputs;

    public IntactState(GridState state)
    {
        (State, Voltages) = (state, StartingVoltages.Flat(state.Network));
        foreach (var bus in state.Buses)
        {
            int position = state.Network.PositionOf(bus.Id);
            (Voltages.Vm[position], Voltages.Va[position]) = (bus.VmPu, double.DegreesToRadians(bus.VaDeg));
        }

        variables = state.Memo.Variables.ToLookup(pair => Setpoints.Key(pair.Label), pair => pair.Value);
        setpoints = state.Memo.Setpoints.ToLookup(pair => Setpoints.Key(pair.Label), pair => pair.Value);
        inputs = state.Memo.Inputs.ToLookup(pair => pair.Input with { Nominal = 0 }, pair => (pair.Input.Nominal, pair.Value));
    }

    public GridState State { get; }

    public StartingVoltages Voltages { get; }

    /// <summary>
    /// What gives each input the value that it had, or null if all were nominal. A load that has partly tripped keeps its factor.
    /// </summary>
    public Func<PointInput, int, Expr>? Inputs => inputs.Count == 0 ? null : (input, _) =>
        inputs[input with { Nominal = 0 }].Select(was => was.Nominal == input.Nominal ? was.Value : was.Value * input.Nominal / was.Nominal)
            .FirstOrDefault(input.Nominal);

    /// <inheritdoc cref="IntactValue"/>
    public Expr? Setpoint(Limit label) => SetpointValue(label) is double value ? value : (Expr?)null;

    public double? SetpointValue(Limit label) => ValueOf(label, setpoints);

    /// <summary>Starts each labelled variable of a copy at its intact value.</summary>
    public void Seed(OperatingPoint copy)
    {
        foreach (var limit in copy.OwnLimits)
        {
            if (limit.Form == LimitForm.Bounds && ValueOf(limit, variables) is double value)
                copy.Model.Start[limit.Index] = value;
        }
    }

    private double? ValueOf(Limit label, ILookup<(ElementId, string?, string), double> ofDevices)
    {
        int row = label.Position + 1;
        bool isActive = label.Quantity == Quantities.ActivePower;
        return label.Owner switch
        {
            ElementId { Kind: ElementKind.Load } load when label.Quantity == Shedding.Quantity =>
                State.ShedFactor(load) * State.Network.Element<Load>(load).NominalMw / State.Network.BaseMva,
            Bus => Voltages.Vm[label.Position],
            Generator when !State.Network.Topology.GeneratorLive[label.Position] => 0,
            Generator when State.Generator(row) is var unit => (isActive ? unit.PMw : unit.QMvar) / State.Network.BaseMva,
            Pool when State.Pools.First(pool => pool.Row == row) is var pool => (isActive ? pool.PMw : pool.QMvar) / State.Network.BaseMva,
            Transfer when State.Transfers.First(link => link.Row == row) is var link =>
                (isActive ? link.SentMw : label.Quantity == Quantities.FromReactivePower
                    ? link.QFromMvar
                    : link.QToMvar) / State.Network.BaseMva,
            _ => ofDevices[Setpoints.Key(label)].Cast<double?>().FirstOrDefault(),
        };
    }
}
