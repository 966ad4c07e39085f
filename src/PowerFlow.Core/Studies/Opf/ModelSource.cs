using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Supplies a session's models: the last one again where it can be updated, and otherwise a new one.</summary>
internal sealed class ModelSource
{
    private Formulation? kept;
    private PatternLibrary? patterns;

    /// <summary>Marks the start of a solve, after which no model of an earlier one is used unless it is supplied again.</summary>
    /// <param name="offered">The patterns of the result that it starts from, which serve until the session has its own.</param>
    public void BeginSolve(PatternLibrary? offered) => patterns ??= offered;

    public Formulation Formulate(OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start)
    {
        var formulation = TakeUpdated(problem, extension, cases, start)
            ?? new Formulation(problem, extension, cases, start, new Model(library: patterns));
        (kept, patterns) = (formulation, formulation.Patterns);
        return formulation;
    }

    // It is not kept meanwhile: an update may fail halfway, and a new model needs its memory.
    private Formulation? TakeUpdated(OpfProblem problem, OpfExtension? extension, IReadOnlyList<PointCopy> cases, StartingVoltages start)
    {
        (var last, kept) = (kept, null);
        return last?.TryUpdate(problem, extension, cases, start) == true ? last : null;
    }
}
