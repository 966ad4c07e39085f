using System.Collections.Immutable;
using System.ComponentModel;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;
using PowerFlow.Core.Studies.Sessions;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>The outcome of an optimal power flow. Immutable and safe to share between threads.</summary>
/// <remarks>Unless it is solved, its states are no solution: they show the point of least violation, or the solver's last one.</remarks>
public sealed partial class OpfResult
{
    internal OpfResult(OptimalPowerFlow study, Solution solution) => (Study, Solution) = (study, solution);

    /// <summary>The study that was solved.</summary>
    public OptimalPowerFlow Study { get; }

    /// <summary>The network that was solved.</summary>
    public Network Network => Study.Network;

    /// <summary>How it ended.</summary>
    public SolveStatus Status { get; internal set; }

    /// <summary>Whether a dispatch was found at which the power balance and every limit hold to 1e-6 p.u.</summary>
    /// <remarks>Outages that were screened and could not be secured do not count here: see <see cref="IsSecure"/>.</remarks>
    public bool IsSolved => Status == SolveStatus.Solved;

    /// <summary>Whether it is solved and survives every outage of the study, with none left out.</summary>
    public bool IsSecure => IsSolved && Outages.All(outage => outage.IsSecured);

    /// <summary>Why it ended, in a sentence.</summary>
    public string Message { get; internal set; } = "";

    /// <summary>The cost of the dispatch: per hour, or the total over a horizon.</summary>
    public double Cost => Periods.Sum(period => period.Period.Hours * period.State.CostPerHour);

    /// <summary>The energy that is not served, in MWh. <see cref="GridState.ShedLoads"/> says where, for each period.</summary>
    public double ShedMwh => Periods.Sum(period => period.Period.Hours * period.State.ShedMw);

    /// <summary>
    /// How much cheaper, in percent, a dispatch with other discrete choices might be, such as another stretch of a cost curve that is not
    /// convex. It is 0 unless the search over them was cut short, and there is then a warning.
    /// </summary>
    public double BranchingGapPercent { get; internal init; }

    /// <summary>
    /// How much lower <see cref="Cost"/> would be if stepped taps and shunts could rest between their positions. No other positions can
    /// save more. Null if there are none to decide, or if it is not solved.
    /// </summary>
    public double? RoundingCost { get; internal init; }

    /// <summary>
    /// The solver's iterations on the study's model, over all restarts and rounds. Those of outage screening are not counted.
    /// </summary>
    public int Iterations { get; internal init; }

    /// <summary>The time from the network to this result: checks, model, ordering, iterations, screening, diagnosis and bound.</summary>
    public TimeSpan SolveTime { get; internal set; }

    /// <summary>The intact grid in the first, or only, period.</summary>
    public GridState State => Periods[0].State;

    /// <summary>The intact grid in each period. Nodal prices include what the load costs through the outages.</summary>
    public ImmutableArray<PeriodResult> Periods { get; internal init; }

    /// <summary>The period with the highest load; of several, the first.</summary>
    public PeriodResult PeakPeriod => Periods.MaxBy(period => period.State.LoadMw)!;

    /// <summary>Every outage of the study: the named ones, then branches, generators and devices.</summary>
    public ImmutableArray<OutageResult> Outages { get; internal init; }

    /// <summary>If it is not solved, the causes, largest first: what would have to give, or where the solver stopped short.</summary>
    public ImmutableArray<Cause> Diagnosis { get; internal init; }

    /// <summary>The remarks of the network's reader and devices, and one for each outage that is not secured.</summary>
    public ImmutableArray<string> Warnings { get; internal set; }

    /// <summary>The model's own values and multipliers, from which to read what a coupling or an extension added.</summary>
    /// <remarks>Where periods are solved apart, it is that of the first.</remarks>
    public Solution Solution { get; }

    /// <summary>Null if no dispatch was found.</summary>
    internal Precedent? Precedent { get; init; }

    internal bool IsExtended { get; init; }

    /// <summary>
    /// Whether this is the result of that study itself, without an extension. The solver's settings and features may differ.
    /// </summary>
    /// <remarks>Networks, periods and outages are compared by identity: the two studies must derive from one description.</remarks>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public bool Answers(OptimalPowerFlow study)
    {
        ArgumentNullException.ThrowIfNull(study);
        return !IsExtended && study.Problem == Study.Problem;
    }

    /// <summary>Every table of the result, over all periods. They are laid out anew on each call.</summary>
    public ImmutableArray<ResultTable> Tables => OpfOutput.Tables(this);

    /// <summary>Writes the whole result as properties of an object that the caller has opened.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ResultJson.WriteSummary(writer, Status, Cost, Iterations, SolveTime);
        OpfOutput.WriteJson(writer, this);
    }

    /// <summary>
    /// Writes what <see cref="WriteJson"/> does but for the status, iterations and seconds, for a study that has its own.
    /// </summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public void WriteDispatchJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteFigure("objective", Cost);
        OpfOutput.WriteJson(writer, this);
    }

    /// <summary>The whole result as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>
    /// Writes one CSV file for each table. Over a horizon, each has the rows of all periods and a column that tells them apart.
    /// </summary>
    /// <param name="folder">Where to; it is created if need be.</param>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);

    /// <inheritdoc/>
    public override string ToString() =>
        IsSecure ? Invariant($"Solved: cost {Cost:F2} after {Iterations} iterations")
        : IsSolved ? Invariant($"{Message} Its cost is {Cost:F2}.")
        : $"{Status}: {Message}";
}
