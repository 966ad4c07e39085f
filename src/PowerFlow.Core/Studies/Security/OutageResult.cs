using System.Collections.Immutable;

namespace PowerFlow.Core;

/// <summary>What became of one outage of a study.</summary>
public sealed class OutageResult
{
    internal OutageResult(Outage outage, string name) => (Outage, Name) = (outage, name);

    /// <summary>The outage.</summary>
    public Outage Outage { get; }

    /// <summary>Its name, or what is lost, such as "branch 38 (26-30)".</summary>
    public string Name { get; }

    /// <summary>Whether it holds, binds or could not be secured.</summary>
    public OutageStatus Status { get; internal init; }

    /// <summary>Whether the dispatch survives it in every period.</summary>
    public bool IsSecured => Status is OutageStatus.Holds or OutageStatus.Binding;

    /// <summary>The 1-based periods in which it was found that it cannot be secured. It is secured in the others.</summary>
    public ImmutableArray<int> UnsecuredPeriods { get; internal init; } = [];

    /// <summary>The 1-based periods in which the dispatch pays for it.</summary>
    public ImmutableArray<int> BindingPeriods { get; internal init; } = [];

    /// <summary>The numbers of the buses that it cuts off. The part with the most buses goes on, and must keep its limits.</summary>
    public ImmutableArray<int> LostBuses { get; internal init; } = [];

    /// <summary>The load that trips or is cut off, in MW; over a horizon, the greatest. Losing it is no failure of the dispatch.</summary>
    public double LostLoadMw { get; internal init; }

    /// <summary>The output of the generators, pools and farms that trip or are cut off, in MW; over a horizon, the greatest.</summary>
    public double LostGenerationMw { get; internal init; }

    /// <summary>If it could not be secured, what would have to give: period by period, largest first.</summary>
    public ImmutableArray<Cause> Diagnosis { get; internal init; } = [];

    /// <summary>
    /// The grid after the outage and the redispatch, for the periods in which it was part of the optimisation: as a rule all for a
    /// named outage, and those that needed it for a screened one. Each is one state that meets every limit, and there are usually others.
    /// </summary>
    public ImmutableArray<PeriodResult> Periods { get; internal init; } = [];

    /// <summary>A sentence that names the outage and its status, with the largest cause.</summary>
    public override string ToString() => $"the outage of {Name} " + Status switch
    {
        OutageStatus.Holds => "holds",
        OutageStatus.Binding => "binds",
        OutageStatus.SplitsGrid => "leaves a grid that cannot be studied",
        OutageStatus.Unsurvivable => "is survived by no dispatch",
        OutageStatus.Conflicting => "cannot be secured together with the others",
        _ => "is not known to hold",
    } + (Diagnosis.IsEmpty ? "" : $": {Diagnosis[0].Message.Replace($"without {Name}, ", "", StringComparison.Ordinal)}");
}
