using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Search;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>How the solve of one formulation ended.</summary>
internal sealed record Attempt(Formulation Formulation, SolveStatus Status, Solution Solution, string Message, Basin Basin)
{
    public ImmutableArray<Cause> Diagnosis { get; init; } = [];

    /// <summary>By how much of its size another way to make the discrete choices might lower the objective.</summary>
    public double Gap { get; init; }

    /// <summary>How much lower the objective is with stepped equipment between its positions; null if there is none.</summary>
    public double? RoundingLoss { get; init; }

    public bool IsSolved => Status == SolveStatus.Solved;

    public IReadOnlyList<PointCopy> Cases => Formulation.Cases;

    public WarmStart AsStart() => new(Formulation.Layout, Solution, Formulation.Periods[0].Network.Topology, Formulation.Voltages, Basin);
}
