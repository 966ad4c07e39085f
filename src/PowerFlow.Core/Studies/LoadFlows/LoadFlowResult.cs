using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core.Results;

namespace PowerFlow.Core;

/// <summary>The outcome of a <see cref="LoadFlow"/>. Immutable and safe to share between threads.</summary>
public sealed class LoadFlowResult
{
    internal LoadFlowResult(GridState state) => State = state;

    /// <summary><see cref="SolveStatus.Solved"/> or <see cref="SolveStatus.NotConverged"/>.</summary>
    public SolveStatus Status { get; internal init; }

    /// <summary>Whether every equation holds at <see cref="State"/>.</summary>
    public bool IsSolved => Status == SolveStatus.Solved;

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

    /// <summary>What deserves a look in this solution. What the reader of the file remarked is in <see cref="Network.Warnings"/>.</summary>
    public ImmutableArray<string> Warnings => State.Warnings;

    /// <summary>Writes the result's properties into an object that the caller has opened.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        ResultJson.WriteSummary(writer, Status, State.CostPerHour, Iterations, SolveTime);
        writer.WriteFigure("lossMw", State.LossMw);
        State.Tables.WriteJson(writer);
        ResultJson.WriteRemarks(writer, Diagnosis, [.. State.Network.Warnings, .. Warnings]);
    }

    /// <summary>The result as one JSON object on one line, with numbers at full precision.</summary>
    public string ToJson() => JsonText.Of(WriteJson);
}
