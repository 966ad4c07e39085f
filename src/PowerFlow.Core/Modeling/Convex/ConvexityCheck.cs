namespace PowerFlow.Core.Modeling.Convex;

/// <summary>Proves that a model is convex, term by term. A bound on its objective rests on that, whoever wrote the terms.</summary>
internal static class ConvexityCheck
{
    /// <summary>The first term that is not proven to curve as its row's bounds, or the objective, need; or null.</summary>
    public static (InstanceList List, int Instance)? FirstDoubt(Model model)
    {
        foreach (var list in model.Rows.Nonlinear.Concat(model.Objective.Nonlinear))
        {
            var (pattern, isObjective) = (list.Pattern, model.Objective.Nonlinear.Contains(list));
            var known = new Curvature[pattern.Nodes.Length];
            for (int instance = 0; instance < list.Count; instance++)
            {
                Examine(model, list, instance, known);
                for (int output = 0; output < pattern.Outputs.Length; output++)
                {
                    var needed = isObjective ? Convexity.Convex : NeededBy(model, list.Rows[(output * list.Capacity) + instance]);
                    if ((known[pattern.Outputs[output]].Convexity & needed) != needed)
                        return (list, instance);
                }
            }
        }

        return null;
    }

    private static Convexity NeededBy(Model model, int row) =>
        (double.IsFinite(model.RowUpper[row]) ? Convexity.Convex : 0) | (double.IsFinite(model.RowLower[row]) ? Convexity.Concave : 0);

    private static void Examine(Model model, InstanceList list, int instance, Curvature[] known)
    {
        var nodes = list.Pattern.Nodes;
        int lane = instance % InstanceList.Lanes, firstParameter = ((instance - lane) * list.Pattern.ParameterCount) + lane;
        for (int k = 0; k < nodes.Length; k++)
        {
            var (op, left, right, value) = nodes[k];
            value = op == Op.Parameter ? list.Parameters[firstParameter + (left * list.TileHeight)] : value;
            known[k] = op switch
            {
                Op.Constant or Op.Parameter => Curvature.Of(new(value, value)),
                Op.Variable => Curvature.Of(Interval.Of(model, VariableAt(k))),
                _ => Curvature.Of(op, known[left], known[right], AreSame(left, right)),
            };
        }

        int VariableAt(int node) => list.Variables[(nodes[node].Left * list.Capacity) + instance];

        bool AreSame(int a, int b) =>
            a == b || (nodes[a].Op == Op.Variable && nodes[b].Op == Op.Variable && VariableAt(a) == VariableAt(b));
    }
}
