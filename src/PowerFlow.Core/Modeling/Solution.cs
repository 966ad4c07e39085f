namespace PowerFlow.Core.Modeling;

/// <summary>The values and multipliers at which a solve of a <see cref="Model"/> ended, in the model's own units. Immutable.</summary>
public sealed class Solution
{
    // A device reads dozens of small expressions after every solve, and walking those allocates nothing.
    private const int SmallExpression = 256;

    private double[]? rowMultipliers;
    private double[]? boundMultipliers;

    /// <summary>Takes the arrays over. Multipliers may be left out, as after a power flow; they are then zero.</summary>
    internal Solution(double[] values, double[] rowValues, double[]? rowMultipliers = null, double[]? boundMultipliers = null)
    {
        Values = values;
        RowValues = rowValues;
        (this.rowMultipliers, this.boundMultipliers) = (rowMultipliers, boundMultipliers);
    }

    internal double[] Values { get; }

    /// <summary>Each row's body.</summary>
    internal double[] RowValues { get; }

    /// <summary>The value of the model's objective, after an optimisation.</summary>
    internal double Objective { get; init; }

    internal double[] RowMultipliers => rowMultipliers ??= new double[RowValues.Length];

    internal double[] BoundMultipliers => boundMultipliers ??= new double[Values.Length];

    /// <summary>Whether any multiplier is not zero.</summary>
    internal bool HasMultipliers => rowMultipliers.AsSpan().ContainsAnyExcept(0) || boundMultipliers.AsSpan().ContainsAnyExcept(0);

    /// <summary>Evaluates a variable, or any expression of the model's variables.</summary>
    public double Value(Expr expression) => expression switch
    {
        Variable variable => Values[variable.Index],
        Constant constant => constant.Value,
        null => throw new ArgumentNullException(nameof(expression)),
        _ => Evaluate(expression),
    };

    /// <summary>
    /// A constraint's shadow price: how fast the optimal objective rises with the bound that holds it, or with an equation's right side.
    /// Negative at an upper bound, positive at a lower one, and near zero when neither binds.
    /// </summary>
    public double Multiplier(Constraint row) => RowMultipliers[row.Index];

    /// <summary>The shadow price of a variable's bounds, with the signs of <see cref="Multiplier(Constraint)"/>.</summary>
    public double Multiplier(Variable variable)
    {
        ArgumentNullException.ThrowIfNull(variable);
        return BoundMultipliers[variable.Index];
    }

    private double Evaluate(Expr expression)
    {
        int visitsLeft = SmallExpression;
        double value = Walk(expression, ref visitsLeft);
        return visitsLeft >= 0 ? value : EvaluateFlattened(expression);
    }

    private double Walk(Expr? expression, ref int visitsLeft) => expression switch
    {
        Variable variable => Values[variable.Index],
        Constant constant => constant.Value,
        Operation operation when --visitsLeft >= 0 =>
            operation.Op.Evaluate(Walk(operation.Left, ref visitsLeft), Walk(operation.Right, ref visitsLeft)),
        _ => 0,
    };

    // A long sum is too deep to recurse into, and a shared term would be visited once for each use.
    private double EvaluateFlattened(Expr expression)
    {
        var flattener = new Flattener();
        int root = flattener.Add(expression);
        double[] values = new double[root + 1];
        for (int k = 0; k <= root; k++)
        {
            var node = flattener.Nodes[k];
            values[k] = node.Op switch
            {
                Op.Constant => node.Value,
                Op.Variable => Values[node.Left],
                _ => node.Op.Evaluate(values[node.Left], values[node.Right]),
            };
        }

        return values[root];
    }
}
