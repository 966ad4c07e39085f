using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>
/// Finds the buses that devices hold in step, from their equations alone. A transformer or series compensator ties the angles of its
/// buses; a DC link does not, since its equations stay as they are when all angles on one side turn together.
/// </summary>
internal static class DeviceCircuits
{
    private const double Turn = 0.1;
    private const double Noticed = 1e-8;

    /// <summary>Pairs of bus positions, whether or not those buses are in service.</summary>
    public static (int From, int To)[] Joins(Network network)
    {
        int[] buses = [.. network.Devices.SelectMany(device => device.Buses).Distinct()];
        if (buses.Length < 2 || Alone(network) is not { } point)
            return [];

        int AngleOf(int bus) => point.Bus(bus).Indices.Va;
        var tied = new DisjointSets(point.Model.VariableCount);
        point.DeviceBranches.ForEach(branch => tied.Join(branch.From.Va, branch.To.Va));

        // Flows that a device writes itself, without AddBranch, show as rows that answer to the turning of a circuit.
        var rows = RowsThatTurn(point.Model, tied, [.. buses.Select(bus => tied.Root(AngleOf(bus))).Distinct()]);
        var shared = rows.SelectMany(circuit => circuit.Value.Select(row => (Row: row, Circuit: circuit.Key)))
            .GroupBy(entry => entry.Row, entry => entry.Circuit).Where(circuits => circuits.Count() > 1).ToList();

        // Those that meet in no row are tied through unknowns of their device.
        HashSet<int> loose = [.. rows.Keys.Where(circuit => rows[circuit].Length > 0).Except(shared.SelectMany(circuits => circuits))];
        var byDevice = network.Devices.Select(device => device.Buses.Select(bus => tied.Root(AngleOf(bus))).Where(loose.Contains));
        foreach (int[] circuits in shared.Concat(byDevice).Select(circuits => circuits.ToArray()).ToArray())
            Array.ForEach(circuits, circuit => tied.Join(circuits[0], circuit));

        return
        [
            .. buses.GroupBy(bus => tied.Root(AngleOf(bus)), network.PositionOf)
                .SelectMany(group => group.SelectMany((from, k) => group.Skip(k + 1).Select(to => (from, to)))),
        ];
    }

    /// <summary>The devices on bare buses. Null if they cannot be built, which the study itself will then report.</summary>
    private static OperatingPoint? Alone(Network network)
    {
        try
        {
            return new OperatingPoint(new Model(), network.Bare(), new PointSettings { Kind = PointKind.AcOptimization, HasCost = false });
        }
        catch (InputException)
        {
            return null;
        }
    }

    private static Dictionary<int, int[]> RowsThatTurn(Model model, DisjointSets tied, int[] circuits)
    {
        // Away from the start, where a factor on an angle may happen to be zero.
        var evaluator = new ModelEvaluator(model);
        double[] x = [.. Enumerable.Range(0, model.VariableCount).Select(
            k => Math.Clamp(model.Start[k] + 0.01 * (2 + Math.Sin(k)), model.Lower[k], model.Upper[k]))];
        evaluator.EvaluateValues(x);
        double[] before = evaluator.Values[..model.RowCount];
        return circuits.ToDictionary(circuit => circuit, circuit =>
        {
            evaluator.EvaluateValues([.. x.Select((value, k) => tied.Root(k) == circuit ? value + Turn : value)]);
            return Enumerable.Range(0, before.Length)
                .Where(row => Math.Abs(evaluator.Values[row] - before[row]) > Noticed * (1 + Math.Abs(before[row]))).ToArray();
        });
    }
}
