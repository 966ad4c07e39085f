namespace PowerFlow.Core.InteriorPoint;

/// <summary>What is done beyond the textbook method, here and in the search above it. docs/solver.md says what each buys.</summary>
internal enum Heuristic
{
    // The barrier update and the direction.
    PredictorCorrector,
    DampedCorrector,
    MuHeldWhereNonconvex,
    ActiveSetCorrection,

    // The step.
    ProjectedStep,
    ProjectedWarmStep,
    ProjectedMultipliers,
    SlackReset,
    SecondOrderCorrection,
    FinalCorrection,

    // The Newton system.
    StepDamping,
    FlatOptimumDamping,
    RestorationHessianScaling,
    RegularisationIncrease,
    RegularisationDecrease,

    // Starting and ending.
    NewVariableMultipliers,
    AcceptableLevel,
    DivergingMultipliers,
    RestorationStagnation,

    // The search.
    ColdCheck,
    RewardedLosses,
    Relaxation,
    MinimumFromLow,
    MinimumFromScattered,
    MinimumFromMonotone,
    SolutionFromScattered,
    SolutionFromHigh,
    SolutionFromMonotone,
    SolutionFromLow,
}

/// <summary>Switches heuristics off for the benchmark that measures them, and counts what results do not report.</summary>
internal sealed class Ablation(params Heuristic[] off)
{
    /// <summary>Those that had occasion to act. Switching off any other would change nothing.</summary>
    public HashSet<Heuristic> Consulted { get; } = [];

    public int Factorisations { get; set; }

    public bool Allows(Heuristic heuristic)
    {
        Consulted.Add(heuristic);
        return !off.Contains(heuristic);
    }
}
