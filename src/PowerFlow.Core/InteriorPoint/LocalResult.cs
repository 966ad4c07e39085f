using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.InteriorPoint;

/// <summary>Why a local solve ended.</summary>
internal enum Termination
{
    /// <summary>At a stationary point: of the objective, or of the violation if that was minimised.</summary>
    Converged,

    /// <summary>At a feasible point, which was the goal.</summary>
    Feasible,

    /// <summary>There was no acceptable step, or only tiny ones, or the iterates diverged. Ipopt would enter restoration here.</summary>
    Stalled,
    IterationLimit,
    TimeLimit,
}

/// <summary>The end of one local solve.</summary>
/// <param name="Termination">Why it ended.</param>
/// <param name="Solution">The last iterate.</param>
/// <param name="IsFeasible">Whether every row and bound holds there, unscaled.</param>
/// <param name="Iterations">How many it took.</param>
/// <param name="Curvature">How nonconvex the way was.</param>
/// <param name="ObjectiveUnit">The size of a typical slope of the objective, by which it was scaled.</param>
internal sealed record LocalResult(
    Termination Termination, Solution Solution, bool IsFeasible, int Iterations, NegativeCurvature Curvature, double ObjectiveUnit)
{
    public bool IsSolved => IsFeasible && Termination is Termination.Converged or Termination.Feasible;

    public bool IsAtLimit => Termination is Termination.IterationLimit or Termination.TimeLimit;
}

/// <summary>Counts the iterations whose Hessian needed more than a slight inertia correction.</summary>
/// <param name="Iterations">All of them.</param>
/// <param name="EarlyIterations">Those that needed more than the barrier parameter while that was still large.</param>
internal readonly record struct NegativeCurvature(int Iterations, int EarlyIterations)
{
    private const double SlightCorrection = 2e-3;
    private const double EarlyMu = 1e-2;

    /// <summary>Counts one more iteration, with this correction.</summary>
    public NegativeCurvature After(double correction, bool isHessianScaled, double mu) => new(
        Iterations + (correction > SlightCorrection || isHessianScaled ? 1 : 0),
        EarlyIterations + (correction > mu && mu > EarlyMu ? 1 : 0));
}
