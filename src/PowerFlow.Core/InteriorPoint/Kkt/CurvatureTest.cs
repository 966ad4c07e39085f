namespace PowerFlow.Core.InteriorPoint.Kkt;

/// <summary>
/// Stands in for the inertia, which an LU does not give. The variables' block T of the inverse Newton matrix has no negative eigenvalue
/// exactly when the Hessian is positive definite along the constraints, and conjugate gradients on T meet one if it stands out.
/// Preconditioned by the barrier's curvature, T has most of its eigenvalues near one, so a few steps usually do.
/// </summary>
internal sealed class CurvatureTest(StandardForm form, RefinedSolver solver)
{
    private const int MostSteps = 16;
    private const double Negligible = 1e-6;

    private readonly double[] residual = new double[form.Variables];
    private readonly double[] preconditioned = new double[form.Variables];
    private readonly double[] direction = new double[form.Variables];
    private readonly double[] image = new double[form.Variables];
    private readonly double[] noResidual = new double[form.Rows];
    private readonly double[] multipliers = new double[form.Rows];

    /// <summary>Whether no negative curvature shows in the matrix that the solver has factored.</summary>
    public bool IsPositive()
    {
        // Any irregular vector will do, and its image lies in the range of T.
        for (int k = 0; k < direction.Length; k++)
            direction[k] = form.Free[k] * Math.Sqrt(solver.VariableDiagonal[k]) * ((k * 0.6180339887 % 1) - 0.5);
        solver.Solve(direction, noResidual, residual, multipliers, double.PositiveInfinity);
        double first = 0, last = double.PositiveInfinity;
        for (int step = 0; step < MostSteps; step++)
        {
            for (int k = 0; k < residual.Length; k++)
                preconditioned[k] = form.Free[k] * solver.VariableDiagonal[k] * residual[k];
            double size = residual.Dot(preconditioned);
            if (size <= 1e-10 * (first = Math.Max(first, size)))
                break;
            direction.Set(preconditioned, size / last, direction);
            solver.Solve(direction, noResidual, image, multipliers, double.PositiveInfinity);
            double curvature = direction.Dot(image);
            if (!(curvature >= -Negligible * size))
                return false;
            if (curvature <= Negligible * size)
                break;
            residual.Set(residual, -size / curvature, image);
            last = size;
        }

        return true;
    }
}
