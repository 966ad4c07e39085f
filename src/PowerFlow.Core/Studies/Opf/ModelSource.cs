using PowerFlow.Core.Equations;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>
/// Supplies a session's models: the last one again where it can be updated, and otherwise a new one in the arrays of an old one.
/// Garbage is what keeps a batch of small solves from using its cores, since collecting it stops them all.
/// </summary>
/// <param name="firstLease">Lends the first model its tables; it outlasts this source.</param>
internal sealed class ModelSource(ArrayLease? firstLease)
{
    private Formulation? kept;
    private PatternLibrary? patterns;

    // Not for a session's first model, whose tables the solver would have to copy. Many sessions build no other.
    private ArrayLease? lease;
    private bool hasBuilt;
    private bool isLeaseInUse;

    /// <summary>Marks the start of a solve, after which no model of an earlier one is used unless it is supplied again.</summary>
    /// <param name="offered">The patterns of the result that it starts from, which serve until the session has its own.</param>
    public void BeginSolve(PatternLibrary? offered) => (isLeaseInUse, patterns) = (false, patterns ?? offered);

    public Formulation Formulate(OpfProblem problem, OpfExtension? extension, IReadOnlyList<OutageCase> cases, StartingVoltages start)
    {
        var formulation = TakeUpdated(problem, extension, cases, start)
            ?? new Formulation(problem, extension, cases, start, new Model(FreeLease(), patterns));
        (kept, patterns, hasBuilt, isLeaseInUse) = (formulation, formulation.Patterns, true, true);
        return formulation;
    }

    // It is not kept meanwhile: an update may fail halfway, and a new model needs its memory.
    private Formulation? TakeUpdated(OpfProblem problem, OpfExtension? extension, IReadOnlyList<OutageCase> cases, StartingVoltages start)
    {
        (var last, kept) = (kept, null);
        return last?.TryUpdate(problem, extension, cases, start) == true ? last : null;
    }

    // Securing outages takes several models, and may go back to an earlier one.
    private ArrayLease? FreeLease()
    {
        if (!hasBuilt)
            return firstLease;
        if (isLeaseInUse)
            return null;
        lease?.Dispose();
        return lease ??= new(new ArrayStock());
    }
}
