using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Results;

namespace PowerFlow.Core;

/// <summary>The outcome of a <see cref="LoadFlow"/>. Immutable and safe to share between threads.</summary>
public sealed class LoadFlowResult
{
    private readonly Lazy<ImmutableArray<LimitViolation>> violations;

    internal LoadFlowResult(LoadFlow study, GridState state, List<LimitViolation> ofDevices) =>
        (Study, State, violations) = (study, state, new(() => IsSolved ? LimitCheck.Of(state, ofDevices) : []));

    /// <summary>The power flow that was solved, with its settings.</summary>
    public LoadFlow Study { get; }

    /// <summary>The network that was solved.</summary>
    public Network Network => State.Network;

    /// <summary><see cref="SolveStatus.Solved"/> or <see cref="SolveStatus.NotConverged"/>.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>Whether every equation holds at <see cref="State"/>.</summary>
    public bool IsSolved => Status == SolveStatus.Solved;

    /// <summary>Why it ended, in a sentence.</summary>
    public string Message => IsSolved ? "every equation holds" : Diagnosis.FirstOrDefault()?.Message ?? "the equations do not hold";

    /// <summary>The solution or, if there is none, the closest point that was found.</summary>
    public GridState State { get; }

    /// <summary>The number of Newton iterations, over all starts and changes of controls.</summary>
    public int Iterations { get; internal init; }

    /// <summary>The time from the network to this result.</summary>
    public TimeSpan SolveTime { get; internal init; }

    /// <summary>The largest mismatch of any equation at <see cref="State"/>, in p.u.</summary>
    public double MismatchPu { get; internal init; }

    /// <summary>When not solved, the worst mismatches, largest first.</summary>
    public ImmutableArray<Cause> Diagnosis { get; internal init; } = [];

    /// <summary>
    /// Every limit that the solution does not keep, the worst first: of voltages, flows, angles, outputs (the slack's too) and devices.
    /// Empty when there is no solution.
    /// </summary>
    public ImmutableArray<LimitViolation> Violations => violations.Value;

    /// <summary>The tables of <see cref="State"/> and, when solved, that of the violations.</summary>
    public ImmutableArray<ResultTable> Tables => IsSolved ? State.Tables.Add(LimitCheck.Table(Violations)) : State.Tables;

    /// <summary>The remarks of the network's reader, then what deserves a look in this solution.</summary>
    public ImmutableArray<string> Warnings =>
        [.. Network.Warnings, .. State.Warnings, .. HasFrozenControls ? FrozenControls.Warnings(State) : []];

    /// <summary>Whether it is solved with taps and shunts as they are stored.</summary>
    internal bool HasFrozenControls { get; init; }

    /// <summary>Writes the result's properties into an object that the caller has opened.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ResultJson.WriteSummary(writer, Status, State.CostPerHour, Iterations, SolveTime);
        if (!IsSolved)
            writer.WriteString("message", Message);
        writer.WriteFigure("lossMw", State.LossMw);
        Tables.WriteJson(writer);
        ResultJson.WriteRemarks(writer, Diagnosis, Warnings);
    }

    /// <summary>The result as one JSON object on one line, with numbers at full precision.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>Writes one CSV file for each table into a folder, which is created if need be.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);

    /// <inheritdoc/>
    public override string ToString() =>
        IsSolved ? FormattableString.Invariant($"Solved after {Iterations} iterations") : $"{Status}: {Message}";
}
