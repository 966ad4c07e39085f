using PowerFlow.Core.Equations;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Supplies a session's models: the last one again where its extension can update it, and otherwise a new one.</summary>
internal sealed class ModelSource
{
    private Formulation? kept;

    public Formulation Formulate(OpfProblem problem, OpfExtension? extension, IReadOnlyList<OutageCase> cases, StartingVoltages start)
    {
        // It is not kept meanwhile: an update may fail halfway, and a new model needs the memory.
        var formulation = TakeUpdated(problem, extension, cases, start) ?? new Formulation(problem, extension, cases, start);
        kept = extension is null ? null : formulation;
        return formulation;
    }

    private Formulation? TakeUpdated(OpfProblem problem, OpfExtension? extension, IReadOnlyList<OutageCase> cases, StartingVoltages start)
    {
        (var last, kept) = (kept, null);
        return last?.TryUpdate(problem, extension, cases, start) == true ? last : null;
    }
}
