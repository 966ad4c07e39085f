using PowerFlow.Core.InteriorPoint.Kkt;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Sparse.Symmetric;

namespace PowerFlow.Core.InteriorPoint.Projection;

/// <summary>
/// The factors of <c>[H J'; J 0]</c> at a point inside a model's limits, where J belongs to the equations and H is the curvature of the
/// logarithmic barrier. A step that is short in H moves everything in proportion to the room that it has (Dikin, 1967).
/// </summary>
internal sealed class BarrierMetric
{
    // Something that starts on a limit may still move away from it.
    private const double LeastGap = 1e-3;
    private const double Pinned = 1e40;
    private const double Regularisation = 1e-10;

    // What has no limits, such as an angle, costs this little to move.
    private const double LeastCurvature = 1e-4;

    public BarrierMetric(Model model, double[] centre)
    {
        (Model, Centre, Evaluator) = (model, centre, new(model));
        var matrix = new ReducedMatrix(model, Evaluator);
        Evaluator.EvaluateValuesAndJacobian(centre);
        Jacobian = [.. Evaluator.Jacobian];
        var (variables, rows) = (new double[model.VariableCount], new double[model.RowCount]);
        for (int k = 0; k < variables.Length; k++)
            variables[k] = model.Lower[k] == model.Upper[k] ? Pinned : Curvature(centre[k], model.Lower[k], model.Upper[k]);
        for (int row = 0; row < rows.Length; row++)
            rows[row] = IsEquation(row) ? Regularisation : 1 / Curvature(Evaluator.Values[row], model.RowLower[row], model.RowUpper[row]);
        matrix.Assemble(variables, rows);
        (RowCompliance, Size, UnknownOf) = (rows, matrix.Size, new int[rows.Length]);
        Array.Fill(UnknownOf, -1);
        foreach (var (k, row) in matrix.KeptRows.Index())
            UnknownOf[row] = variables.Length + k;
        Equations = Array.FindAll(matrix.KeptRows, IsEquation);
        Factors = new BlockLdl(matrix.Pattern, PivotGroups.Find(model, Evaluator.JacobianPattern, matrix.KeptRows));
        IsFactored = Factors.Factor(matrix.Values);
    }

    public Model Model { get; }

    public ModelEvaluator Evaluator { get; }

    public double[] Centre { get; }

    /// <summary>The evaluator's Jacobian at the centre.</summary>
    public double[] Jacobian { get; }

    /// <summary>The inverse of each inequality's curvature.</summary>
    public double[] RowCompliance { get; }

    public int[] Equations { get; }

    /// <summary>The number of unknowns: the variables, then the multipliers of the rows that are not eliminated.</summary>
    public int Size { get; }

    /// <summary>The unknown that is each row's multiplier, or -1 if the row is eliminated.</summary>
    public int[] UnknownOf { get; }

    public BlockLdl Factors { get; }

    public bool IsFactored { get; }

    public bool IsEquation(int row) => Model.RowLower[row] == Model.RowUpper[row];

    private static double Curvature(double value, double lower, double upper)
    {
        double below = Math.Max(value - lower, LeastGap), above = Math.Max(upper - value, LeastGap);
        return 1 / (below * below) + 1 / (above * above) + LeastCurvature;
    }
}
