using System.Text.Json;
using PowerFlow.Cli.Presentation;
using PowerFlow.Core;

namespace PowerFlow.Cli.Answers;

/// <summary>What a command found for one file, in every form that the tool can deliver.</summary>
internal abstract class Answer
{
    public abstract string Title { get; }

    public abstract SolveStatus Status { get; }

    public abstract bool IsSolved { get; }

    /// <summary>Whether no outage of the study was left unsecured.</summary>
    public virtual bool IsSecure => true;

    /// <summary>The least-cost dispatch that is reported, if the study has one.</summary>
    public virtual OpfResult? Dispatch => null;

    /// <summary>What the dispatch does after the outages that were asked about.</summary>
    public Responses Responses { get; set; } = Responses.None;

    /// <summary>The contingency analysis of the dispatch, if that was asked for.</summary>
    public DispatchCheck Contingencies { get; set; } = DispatchCheck.None;

    /// <summary>The grid's state, if it is one that satisfies the equations.</summary>
    public abstract GridState? Solution { get; }

    public abstract IReadOnlyList<string> Warnings { get; }

    /// <summary>Writes properties into an open object.</summary>
    public abstract void WriteJson(Utf8JsonWriter writer);

    public abstract void SaveCsv(string folder);

    public abstract Summary Summarize();

    public abstract IEnumerable<Chart> Charts();
}
