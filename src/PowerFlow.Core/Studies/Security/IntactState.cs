using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Security;

/// <summary>A solved period, kept in a form that can start a copy of it which lacks one element.</summary>
internal sealed class IntactState
{
    private readonly Dictionary<(object Owner, int Position, string Quantity), double> values = [];
    private readonly double[] outputs;

    public IntactState(OperatingPoint point, Solution solution)
    {
        bool[] live = point.Network.Topology.BusLive;
        Voltages = StartingVoltages.Flat(point.Network);
        for (int k = 0; k < live.Length; k++)
        {
            var node = point.Buses[k];
            if (live[k])
                (Voltages.Vm[k], Voltages.Va[k]) = (point.IsLinear ? 1 : solution.Values[node.Vm], solution.Values[node.Va]);
        }

        foreach (var limit in Variables(point))
            values[KeyOf(limit)] = solution.Values[limit.Index];
        outputs = Array.ConvertAll(point.Outputs.Generators, output => output.P.ValueAt(solution.Values));
    }

    public StartingVoltages Voltages { get; }

    /// <summary>The output in p.u. of the generator in a 1-based row.</summary>
    public Expr GeneratorP(int row) => outputs[row - 1];

    /// <summary>Starts each labelled variable of a copy at its intact value.</summary>
    public void Seed(OperatingPoint copy)
    {
        foreach (var limit in Variables(copy))
        {
            if (values.TryGetValue(KeyOf(limit), out double value))
                copy.Model.Start[limit.Index] = value;
        }
    }

    private static IEnumerable<Limit> Variables(OperatingPoint point) => point.Limits.Where(limit => limit.Form == LimitForm.Bounds);

    private static (object, int, string) KeyOf(Limit limit) =>
        (limit.Owner as string ?? (object)limit.Owner.GetType(), limit.Position, limit.Quantity);
}
