using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Studies.Contingencies;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>What one outage of a <see cref="ContingencyAnalysis"/> leads to. Immutable and safe to share between threads.</summary>
public sealed record ContingencyResult
{
    private readonly IntactGrid intact;

    internal ContingencyResult(IntactGrid intact, Outage outage) => (this.intact, Outage) = (intact, outage);

    /// <summary>What is lost.</summary>
    public Outage Outage { get; }

    /// <summary>The outage's name, or else its elements, such as "branch 38 (26-30)".</summary>
    public string Name => Outage.NameIn(intact.Network);

    /// <summary><see cref="SolveStatus.Solved"/> or <see cref="SolveStatus.NotConverged"/>.</summary>
    public SolveStatus Status { get; internal init; } = SolveStatus.NotConverged;

    /// <summary>Whether what is left of the grid has a solution.</summary>
    public bool IsSolved => Status == SolveStatus.Solved;

    /// <summary>Whether it is solved and keeps every limit. Load that is cut off does not count against it.</summary>
    public bool IsSecure => IsSolved && ViolationCount == 0;

    /// <summary>Why there is no solution; null if there is one.</summary>
    public string? Message { get; internal init; }

    /// <summary>The highest loading of any branch, in percent of the analysis's rating. 0 without ratings, NaN if not solved.</summary>
    public double MaxLoadingPercent { get; internal init; } = double.NaN;

    /// <summary>The lowest voltage of the buses that go on, in p.u. NaN if not solved.</summary>
    public double MinVmPu { get; internal init; } = double.NaN;

    /// <summary>The highest voltage of the buses that go on, in p.u. NaN if not solved.</summary>
    public double MaxVmPu { get; internal init; } = double.NaN;

    /// <summary>The numbers of the buses that are cut off or left without supply.</summary>
    public ImmutableArray<int> CutOff { get; internal init; } = [];

    /// <summary>The load that trips or is cut off, in MW.</summary>
    public double LostLoadMw { get; internal init; }

    /// <summary>What the generators, pools and devices that trip or are cut off supplied before, in MW.</summary>
    public double LostGenerationMw { get; internal init; }

    /// <summary>What deserves a look in this solution and did not in the intact one, such as a stand-in reference.</summary>
    public ImmutableArray<string> Warnings { get; internal init; } = [];

    /// <summary>The length of <see cref="Violations"/>.</summary>
    public int ViolationCount { get; internal init; }

    /// <summary>
    /// Every limit that is not kept, the worst first, with its value before. Those of the intact grid are among them. The list is made anew
    /// at each call, so that thousands of results stay small.
    /// </summary>
    public ImmutableArray<LimitViolation> Violations => [.. Found.Select(intact.Values.Compare)];

    internal IEnumerable<LimitViolation> Found { get; init; } = [];

    internal int Iterations { get; init; }

    /// <summary>Whether it was solved on the intact grid's factors.</summary>
    internal bool SharedFactors { get; init; }

    /// <summary>Solves this outage again, for every voltage, flow and output after it.</summary>
    /// <exception cref="InputException">What is left cannot be solved whatever the numbers, as when nothing supplies it.</exception>
    /// <exception cref="OperationCanceledException">It was cancelled.</exception>
    public LoadFlowResult SolveLoadFlow(CancellationToken cancellationToken = default) =>
        OutageFlow.Solve(intact, intact.After(Outage), cancellationToken);

    /// <summary>The result as one JSON object on one line, with numbers at full precision.</summary>
    public string ToJson() => JsonText.Of(writer => ContingencyOutput.Write(writer, this));

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: "
        + (!IsSolved ? $"no solution; {Message}"
            : ViolationCount == 0 ? "every limit is kept"
            : ViolationCount == 1 ? $"{Found.First()}"
            : Invariant($"{ViolationCount} limits are violated; the worst is {Found.First()}"))
        + (LostLoadMw > 0 ? Invariant($"; {LostLoadMw:G6} MW of load is lost") : "");
}
