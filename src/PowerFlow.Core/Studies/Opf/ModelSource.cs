using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Supplies a session's models. Each solve writes its first one over the last one of the solve before.</summary>
internal sealed class ModelSource
{
    private Formulation? kept;
    private PatternLibrary? patterns;

    // A solve that takes several models may go back to an earlier one.
    private bool isInUse;

    /// <summary>Marks the start of a solve, after which no model of an earlier one is used unless it is supplied again.</summary>
    /// <param name="offered">The patterns of the result that it starts from, which serve until the session has its own.</param>
    public void BeginSolve(PatternLibrary? offered) => (isInUse, patterns) = (false, patterns ?? offered);

    public Formulation Formulate(OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start)
    {
        // It is not kept meanwhile, since any of these may fail halfway.
        (var last, kept) = (kept, null);
        kept = last?.TryUpdate(problem, extension, cases, start) == true ? last
            : last is not null && !isInUse ? last.Restate(problem, extension, cases, start)
            : new Formulation(problem, extension, cases, start, new Model(library: patterns));
        (patterns, isInUse) = (kept.Patterns, true);
        return kept;
    }
}
