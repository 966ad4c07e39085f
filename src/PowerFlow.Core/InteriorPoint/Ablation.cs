namespace PowerFlow.Core.InteriorPoint;

/// <summary>What is done beyond the textbook method, here and in the search above it. docs/solver.md says what each buys.</summary>
internal enum Heuristic
{
    PredictorCorrector,
    MuSafeguard,
    MuHold,
    DampedCorrector,
    ProjectedStep,
    WarmProjectedStep,
    Overshoot, OvershootStart,
    ProjectedMultipliers,
    RestoreSigns,
    SlackReset,
    FinalCorrection,
    SecondOrderCorrection,
    TinyStepAcceptance,
    StepDamping,
    FlatOptimumDamping,
    WarmDamping,
    RestorationDamping,
    Stiffening,
    Softening,
    HessianScaling,
    RestorationMuDecrease,
    RestorationStagnation,
    LongStagnation,
    DivergingMultipliers,
    AcceptableLevel,
    ActiveSetCorrection,
    NewVariableMultipliers,
    Recentring,
    FarWarmStart,
    RestorationInPlace,
    EarlyHandover,
    RepeatedRestoration,
    MonotoneRestoration,
    Min0, Min1, Min2, Min3, Min4, Sol0, Sol1, Sol2, Sol3,
    ColdCheck,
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
