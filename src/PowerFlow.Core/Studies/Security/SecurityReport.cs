using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Opf;
using PowerFlow.Core.Studies.Outages;

namespace PowerFlow.Core.Studies.Security;

/// <summary>What became of each outage of a study, and what follows for the study as a whole.</summary>
/// <param name="Outages">The named outages, then the screened ones.</param>
/// <param name="NamedCount">How many were named.</param>
internal sealed record SecurityReport(ImmutableArray<OutageResult> Outages, int NamedCount)
{
    private const string NoRedispatch = "with a redispatch limit of 0 no generator may even cover the extra losses after an outage, which "
        + "makes the dispatch needlessly dear; for security without anybody acting, use the preventive mode (--security preventive)";

    public static SecurityReport None { get; } = new([], 0);

    /// <summary>Why the named outages that fail the study do so. The first cause of each says in full what became of it.</summary>
    public IEnumerable<Cause> Diagnosis => Refused.SelectMany(outage => outage.Diagnosis
        .DefaultIfEmpty(new Cause { Element = outage.Name, Outage = outage.Name, Message = "" })
        .Select((cause, k) => k == 0 ? cause with { Message = outage.ToString() } : cause));

    public IEnumerable<string> Warnings =>
        Outages.Skip(NamedCount).Where(IsExcluded).Select(outage => $"not secured: {outage}").Concat(Advice);

    private string[] Advice { get; init; } = [];

    /// <summary>The status of a study whose dispatch was solved.</summary>
    public SolveStatus Status => !Refused.Any() ? SolveStatus.Solved
        : Refused.All(outage => outage.Status == OutageStatus.Undecided) ? SolveStatus.NotConverged
        : SolveStatus.Infeasible;

    private IEnumerable<OutageResult> Refused => Outages.Take(NamedCount).Where(IsExcluded);

    /// <param name="problem">The study.</param>
    /// <param name="secured">How its search ended.</param>
    /// <param name="periods">The intact grid in each period.</param>
    /// <param name="read">Reads the state of a copy.</param>
    public static SecurityReport Of(
        OpfProblem problem, SecuredAttempt secured, ImmutableArray<PeriodResult> periods, Func<OperatingPoint, PeriodResult> read)
    {
        var (attempt, findings) = (secured.Attempt, secured.Findings);
        var copies = attempt.Cases.Cast<OutageCase>().Zip(attempt.Formulation.Copies)
            .ToLookup(pair => pair.First.Outage, pair => pair.Second);
        var exclusions = findings.Excluded.OrderBy(pair => pair.Key.Period).ToLookup(pair => pair.Key.Outage);
        var binding = findings.Binding.ToLookup(outageCase => outageCase.Outage, outageCase => problem.FirstPeriod + outageCase.Period + 1);
        var bridges = periods.Select(period => period.State.Network.Topology).Distinct().ToDictionary(one => one, one => new Bridges(one));
        return new([.. secured.Outages.Select(Describe)], problem.NamedOutages.Length)
        {
            Advice = AdviceOn(problem),
        };

        OutageResult Describe(Outage outage)
        {
            var (load, generation, buses, aftermath) =
                (double.NegativeInfinity, double.NegativeInfinity, new SortedSet<int>(), (Aftermath?)null);
            foreach (var state in periods.Select(period => period.State))
            {
                aftermath = aftermath?.Intact == state.Network ? aftermath : new(state.Network, outage, bridges[state.Network.Topology]);
                (load, generation) = (Math.Max(load, aftermath.LostLoadMw(state)), Math.Max(generation, aftermath.LostGenerationMw(state)));
                buses.UnionWith(aftermath.CutOff.Select(bus => state.Network.Buses[bus].Id));
            }

            var excluded = exclusions[outage];
            return new OutageResult(outage, outage.NameIn(problem.Network))
            {
                Status = excluded.Any() ? excluded.Min(pair => pair.Value.Status)
                    : !attempt.IsSolved ? OutageStatus.Undecided
                    : binding.Contains(outage) ? OutageStatus.Binding
                    : OutageStatus.Holds,
                UnsecuredPeriods = [.. excluded.Select(pair => problem.FirstPeriod + pair.Key.Period + 1)],
                BindingPeriods = [.. binding[outage].Order()],
                Diagnosis = [.. excluded.OrderBy(pair => pair.Value.Status).SelectMany(pair => pair.Value.Causes).Distinct()],
                Periods = [.. copies[outage].OrderBy(copy => copy.PeriodIndex).Select(read)],
                LostBuses = [.. buses],
                LostLoadMw = load,
                LostGenerationMw = generation,
            };
        }
    }

    /// <summary>Joins what became of the outages in periods that were solved apart.</summary>
    public static SecurityReport Join(OpfProblem problem, IReadOnlyList<ImmutableArray<OutageResult>> periods)
    {
        var outages = periods.SelectMany(results => results).GroupBy(result => result.Outage).Select(Merge);
        return problem.HasOutages ? new([.. outages], problem.NamedOutages.Length) { Advice = AdviceOn(problem) } : None;
    }

    /// <summary>The message of a solved dispatch, unless that is not secure.</summary>
    public string Qualify(string message) => Outages.Any(IsExcluded)
        ? $"Not secure: the dispatch does not survive the loss of {Prose.Some([.. Outages.Where(IsExcluded).Select(Name)], 3)}."
        : message;

    private static OutageResult Merge(IGrouping<Outage, OutageResult> parts) => new(parts.Key, parts.First().Name)
    {
        Status = parts.Any(IsExcluded) ? parts.Where(IsExcluded).Min(part => part.Status)
            : parts.Any(part => !part.IsSecured) ? OutageStatus.Undecided
            : parts.Any(part => part.Status == OutageStatus.Binding) ? OutageStatus.Binding
            : OutageStatus.Holds,
        UnsecuredPeriods = [.. parts.SelectMany(part => part.UnsecuredPeriods)],
        BindingPeriods = [.. parts.SelectMany(part => part.BindingPeriods)],
        Diagnosis = [.. parts.OrderBy(part => part.Status).SelectMany(part => part.Diagnosis).Distinct()],
        Periods = [.. parts.SelectMany(part => part.Periods)],
        LostBuses = [.. parts.SelectMany(part => part.LostBuses).Distinct().Order()],
        LostLoadMw = parts.Max(part => part.LostLoadMw),
        LostGenerationMw = parts.Max(part => part.LostGenerationMw),
    };

    private static string[] AdviceOn(OpfProblem problem) =>
        problem is { SecurityMode: SecurityMode.Corrective, RedispatchFraction: 0 } ? [NoRedispatch] : [];

    private static string Name(OutageResult outage) => outage.Name;

    private static bool IsExcluded(OutageResult outage) => !outage.UnsecuredPeriods.IsEmpty;
}
