namespace PowerFlow.Core;

/// <summary>The state of the interior-point solver after one iteration.</summary>
public readonly record struct SolverProgress
{
    /// <summary>The iterations done so far in this solve.</summary>
    public int Iteration { get; internal init; }

    /// <summary>The objective at the current point, in its own unit: cost for an optimal power flow.</summary>
    public double Objective { get; internal init; }

    /// <summary>The largest residual of a constraint, per unit.</summary>
    public double Infeasibility { get; internal init; }

    /// <summary>The scaled optimality error, which has to fall to <see cref="SolverOptions.Tolerance"/>; no unit.</summary>
    public double OptimalityError { get; internal init; }

    /// <summary>Whether the solver has set the objective aside to look for a feasible point.</summary>
    public bool IsRestoring { get; internal init; }
}
