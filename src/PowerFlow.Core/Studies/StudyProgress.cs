namespace PowerFlow.Core;

/// <summary>How far a run of many solves has come, such as one round of outage screening.</summary>
public sealed record StudyProgress
{
    /// <summary>What is being done, in a few words for a progress bar.</summary>
    public required string Stage { get; init; }

    /// <summary>How many of the stage's steps are done.</summary>
    public required int Completed { get; init; }

    /// <summary>How many steps the stage has.</summary>
    public required int Total { get; init; }
}
