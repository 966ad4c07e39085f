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

    /// <summary>Files everything added to the model since the last call under a key.</summary>
    public void EndBlock(object key, Model model)
    {
        blocks.Add(key, new Block(variables, model.VariableCount - variables, rows, model.RowCount - rows));
        (variables, rows) = (model.VariableCount, model.RowCount);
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
        {
            var source = from.blocks[key];
            Array.Copy(solution.Values, source.FirstVariable, start.Values, target.FirstVariable, target.Variables);
            Array.Copy(solution.BoundMultipliers, source.FirstVariable, start.BoundMultipliers, target.FirstVariable, target.Variables);
            Array.Copy(solution.RowValues, source.FirstRow, start.RowValues, target.FirstRow, target.Rows);
            Array.Copy(solution.RowMultipliers, source.FirstRow, start.RowMultipliers, target.FirstRow, target.Rows);
        }

        return start;
    }

    private readonly record struct Block(int FirstVariable, int Variables, int FirstRow, int Rows);
}
