using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Studies.Contingencies;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>The outcome of a <see cref="ContingencyAnalysis"/>. Immutable and safe to share between threads.</summary>
public sealed class ContingencyAnalysisResult
{
    // In the measure of LimitViolation.Severity: 1 % of a rating, or 0.001 p.u.
    private const double LeastWorsening = 0.01;

    private readonly Lazy<ImmutableArray<ContingencyViolation>> ranking;

    internal ContingencyAnalysisResult(
        ContingencyAnalysis study, IntactGrid intact, ImmutableArray<ContingencyResult> outages, TimeSpan solveTime) =>
        (Study, Intact, Outages, SolveTime, ranking) = (study, intact.Result, outages, solveTime, new(Rank));

    /// <summary>The analysis that was solved.</summary>
    public ContingencyAnalysis Study { get; }

    /// <summary>The power flow before any outage, with its own violations.</summary>
    public LoadFlowResult Intact { get; }

    /// <summary>That of the intact grid. Unless it is solved, no outage is tried.</summary>
    public SolveStatus Status => Intact.Status;

    /// <summary>Whether the intact grid has a solution.</summary>
    public bool IsSolved => Intact.IsSolved;

    /// <summary>Whether the intact grid and every outage have a solution that keeps every limit.</summary>
    public bool IsSecure => IsSolved && Intact.Violations.IsEmpty && Outages.All(outage => outage.IsSecure);

    /// <summary>The named outages, then the single branches, generators, devices, their parts and transfers.</summary>
    public ImmutableArray<ContingencyResult> Outages { get; }

    /// <summary>
    /// The violations that outages cause, the worst first. One that the intact grid has too is listed only where an outage worsens it by
    /// more than 1 % of a rating or of half a range, or by 0.001 p.u. of voltage.
    /// </summary>
    public ImmutableArray<ContingencyViolation> Ranking => ranking.Value;

    /// <summary>The time for the intact grid and all outages.</summary>
    public TimeSpan SolveTime { get; }

    /// <summary>
    /// The tables "contingencies", with a row for each outage, "contingencyViolations" for the <see cref="Ranking"/>, and
    /// "intactViolations".
    /// </summary>
    public ImmutableArray<ResultTable> Tables => ContingencyOutput.Tables([(null, this)]);

    /// <summary>The <see cref="Tables"/> of the analyses of several periods as one set, with a column that counts them from 1.</summary>
    public static ImmutableArray<ResultTable> Tabulate(IEnumerable<ContingencyAnalysisResult> periods) =>
        ContingencyOutput.Tables((periods ?? throw new ArgumentNullException(nameof(periods))).Select((one, k) => ((int?)k + 1, one)));

    /// <summary>Writes the result's properties into an object that the caller has opened.</summary>
    public void WriteJson(Utf8JsonWriter writer) =>
        ContingencyOutput.WriteJson(writer ?? throw new ArgumentNullException(nameof(writer)), this);

    /// <summary>The result as one JSON object on one line, with numbers at full precision.</summary>
    /// <param name="withOutages">False leaves out the outages, for a stream that has had them one by one.</param>
    public string ToJson(bool withOutages = true) => JsonText.Of(writer => ContingencyOutput.WriteJson(writer, this, withOutages));

    /// <summary>Writes each of the <see cref="Tables"/> that has rows as a CSV file into a folder, which is created if need be.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);

    /// <inheritdoc/>
    public override string ToString() => IsSolved
        ? Invariant($"{Outages.Count(outage => outage.IsSecure)} of {Outages.Length} outages keep every limit")
        : $"{Status}: {Intact.Message}";

    private static bool IsDueToOutage(LimitViolation found) =>
        found.IsNew || found.Severity * (found.Value - found.Before) / (found.Value - found.Limit) > LeastWorsening;

    private ImmutableArray<ContingencyViolation> Rank() =>
    [
        .. Outages.SelectMany(outage => outage.Violations.Where(IsDueToOutage), (outage, found) => new ContingencyViolation(outage, found))
            .OrderByDescending(entry => entry.Violation.Severity),
    ];
}
