using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

internal enum ModelPart { ExtensionHead, Periods, ExtensionTail }

/// <summary>
/// Where each part of a study lies among a model's variables and rows, so that a solution can start a model with other parts.
/// </summary>
internal sealed class ModelLayout
{
    private readonly Dictionary<object, Block> blocks = [];
    private int variables, rows;

    /// <summary>Lays the solutions of single periods out as one model of all would hold them, were nothing to couple them.</summary>
    public static (ModelLayout Layout, Solution Solution) Join(IReadOnlyList<(ModelLayout Layout, Solution Solution)> periods)
    {
        var joined = new ModelLayout();
        (object Key, Block Block, Solution Source)[] pieces =
        [
            .. periods.Select(period => ((object)ModelPart.Periods, period.Layout.blocks[ModelPart.Periods], period.Solution)),
            .. periods.SelectMany((period, index) => period.Layout.blocks.Where(block => block.Key is PointCopy)
                .Select(block => ((object)((PointCopy)block.Key with { Period = index }), block.Value, period.Solution))),
        ];
        int variableCount = pieces.Sum(piece => piece.Block.Variables), rowCount = pieces.Sum(piece => piece.Block.Rows);
        var solution = new Solution(new double[variableCount], new double[rowCount]);
        foreach (var (key, block, source) in pieces)
        {
            Copy(source, block, solution, block with { FirstVariable = joined.variables, FirstRow = joined.rows });
            var before = joined.blocks.GetValueOrDefault(key, new(joined.variables, 0, joined.rows, 0));
            joined.blocks[key] = before with { Variables = before.Variables + block.Variables, Rows = before.Rows + block.Rows };
            (joined.variables, joined.rows) = (joined.variables + block.Variables, joined.rows + block.Rows);
        }

        return (joined, solution);
    }

    /// <summary>Files everything added to the model since the last call under a key.</summary>
    public void EndBlock(object key, Model model)
    {
        blocks.Add(key, new Block(variables, model.VariableCount - variables, rows, model.RowCount - rows));
        (variables, rows) = (model.VariableCount, model.RowCount);
    }

    /// <summary>Returns this layout with one more part at its end.</summary>
    public ModelLayout With(object key, int moreVariables, int moreRows)
    {
        var longer = new ModelLayout { variables = variables + moreVariables, rows = rows + moreRows };
        foreach (var (known, block) in blocks.Append(new(key, new(variables, moreVariables, rows, moreRows))))
            longer.blocks.Add(known, block);
        return longer;
    }

    /// <summary>Whether another layout has this part too, in the same size.</summary>
    public bool Shares(object key, ModelLayout other) =>
        other.blocks.TryGetValue(key, out var theirs) && (theirs.Variables, theirs.Rows) == (blocks[key].Variables, blocks[key].Rows);

    /// <summary>Moves a solution of another layout to this one. Parts that it lacks keep the model's own start.</summary>
    public Solution Carry(Solution solution, ModelLayout from, Model model)
    {
        if (blocks.SequenceEqual(from.blocks))
            return solution;
        var start = new Solution([.. model.Start.Span], new double[rows]);
        foreach (var (key, target) in blocks.Where(block => Shares(block.Key, from)))
            Copy(solution, from.blocks[key], start, target);
        return start;
    }

    private static void Copy(Solution from, Block source, Solution to, Block target)
    {
        Array.Copy(from.Values, source.FirstVariable, to.Values, target.FirstVariable, target.Variables);
        Array.Copy(from.BoundMultipliers, source.FirstVariable, to.BoundMultipliers, target.FirstVariable, target.Variables);
        Array.Copy(from.RowValues, source.FirstRow, to.RowValues, target.FirstRow, target.Rows);
        Array.Copy(from.RowMultipliers, source.FirstRow, to.RowMultipliers, target.FirstRow, target.Rows);
    }

    private readonly record struct Block(int FirstVariable, int Variables, int FirstRow, int Rows);
}
