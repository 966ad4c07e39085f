using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Igdt;
using PowerFlow.Reports;

namespace PowerFlow.Cli.Answers;

/// <summary>What a command found for one file, in every form that the tool can deliver.</summary>
internal abstract class Answer
{
    /// <summary>The words, tables and pictures, for the terminal, the page and the workbook.</summary>
    public abstract Report Report { get; }

    public abstract SolveStatus Status { get; }

    public abstract bool IsSolved { get; }

    /// <summary>Whether no outage of the study was left unsecured.</summary>
    public virtual bool IsSecure => true;

    /// <summary>Whether some of the input was refused, although there is an answer for the rest.</summary>
    public virtual bool IsPartlyRefused => false;

    /// <summary>Whether its lines of JSON were printed as they came.</summary>
    public virtual bool IsStreamed => false;

    /// <summary>Its figures as the answer for one window, if it can be one.</summary>
    public virtual WindowResult? Row => null;

    /// <summary>The least-cost dispatch that is reported, if the study has one.</summary>
    public virtual OpfResult? Dispatch => null;

    /// <summary>What the dispatch does after the outages that were asked about.</summary>
    public Responses Responses { get; set; } = Responses.None;

    /// <summary>The contingency analysis of the dispatch, if that was asked for.</summary>
    public DispatchCheck Contingencies { get; set; } = DispatchCheck.None;

    /// <summary>The grid's state, if it is one that satisfies the equations.</summary>
    public abstract GridState? Solution { get; }

    /// <summary>Writes properties into an open object.</summary>
    public abstract void WriteJson(Utf8JsonWriter writer);

    public abstract void SaveCsv(string folder);
}
