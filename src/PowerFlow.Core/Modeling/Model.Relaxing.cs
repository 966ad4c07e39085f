using PowerFlow.Core.Modeling.Convex;

namespace PowerFlow.Core.Modeling;

// A convex relaxation is written by the code that writes the exact model, which asks here wherever the two differ.
public sealed partial class Model
{
    /// <summary>
    /// Whether this is the convex relaxation from which a bound is proven. It must admit every solution of the exact model, at no higher
    /// cost, and it is refused unless all its rows and costs are seen to be convex. It is never read as a result.
    /// </summary>
    public bool IsRelaxation => ConvexParts is not null;

    internal ConvexParts? ConvexParts { get; private set; }

    /// <summary>
    /// The expression itself or, in a <see cref="IsRelaxation">relaxation</see>, a linear stand-in that can take its value and some others.
    /// Wrap in this whatever is not convex. The narrower its variables' bounds, the tighter the bound that is proven.
    /// </summary>
    public Expr Relax(Expr expression)
    {
        ArgumentNullException.ThrowIfNull(expression);
        return ConvexParts?.Envelopes.Enclose(expression) ?? expression;
    }

    internal static Model ForRelaxation()
    {
        var model = new Model();
        model.ConvexParts = new(model);
        return model;
    }

    /// <summary>
    /// Adds up to three free variables and an empty equation as one leading group. Returns the first variable and the row.
    /// </summary>
    internal (int Variable, int Row) AddLeadingGroup(int variables)
    {
        var first = AddGroups(1, 1);
        for (int k = 1; k < variables; k++)
            VariableGroup[AddColumn(double.NegativeInfinity, double.PositiveInfinity, 0)] = GroupCount - 1;
        ConvexParts!.LeadingVariables.Add(first.Variable);
        return first;
    }
}
