using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>How the rows of a solved power flow follow its fixed variables, to first order. It holds until the next solve.</summary>
internal sealed class Linearization(ModelEvaluator evaluator, Pairing pairing, PivotedJacobian jacobian)
{
    private readonly double[] direct = new double[evaluator.RowCount + 1];
    private readonly double[] byPair = new double[pairing.Pairs.Length];
    private readonly double[] byVariable = new double[evaluator.VariableCount];
    private readonly Dictionary<int, List<(int Row, double Slope)>> columns = FixedColumns(evaluator, pairing);

    /// <summary>The changes of some rows that are no equations, when fixed variables change by these amounts.</summary>
    public double[] Effect(IEnumerable<(int Variable, double Change)> changes, ReadOnlySpan<int> rows)
    {
        Solve(changes);
        var (pattern, slopes) = (evaluator.JacobianPattern, evaluator.Jacobian);
        double[] effects = new double[rows.Length];
        for (int k = 0; k < rows.Length; k++)
        {
            effects[k] = direct[rows[k]];
            for (int slot = pattern.Start[rows[k]]; slot < pattern.Start[rows[k] + 1]; slot++)
                effects[k] += slopes[slot] * byVariable[pattern.Column[slot]];
        }
        return effects;
    }

    /// <summary>Moves the unknowns among these values as they would follow such changes.</summary>
    public void Predict(IEnumerable<(int Variable, double Change)> changes, double[] values)
    {
        Solve(changes);
        foreach (var pair in pairing.Pairs)
            values[pair.Variable] += byVariable[pair.Variable];
    }

    private void Solve(IEnumerable<(int Variable, double Change)> changes)
    {
        Array.Clear(direct);
        foreach (var (variable, change) in changes)
        {
            foreach (var (row, slope) in columns.GetValueOrDefault(variable, []))
                direct[row] += slope * change;
        }
        var pairs = pairing.Pairs;
        for (int k = 0; k < pairs.Length; k++)
            byPair[k] = -direct[pairs[k].Row];
        jacobian.Solve(byPair);
        for (int k = 0; k < pairs.Length; k++)
            byVariable[pairs[k].Variable] = byPair[k];
    }

    private static Dictionary<int, List<(int Row, double Slope)>> FixedColumns(ModelEvaluator evaluator, Pairing pairing)
    {
        Dictionary<int, List<(int, double)>> columns = [];
        var pattern = evaluator.JacobianPattern;
        for (int row = 0; row < evaluator.RowCount; row++)
        {
            for (int slot = pattern.Start[row]; slot < pattern.Start[row + 1]; slot++)
            {
                int variable = pattern.Column[slot];
                if (pairing.RowOf[variable] != Pairing.Absent)
                    continue;
                if (!columns.TryGetValue(variable, out var column))
                    columns[variable] = column = [];
                column.Add((row, evaluator.Jacobian[slot]));
            }
        }
        return columns;
    }
}
