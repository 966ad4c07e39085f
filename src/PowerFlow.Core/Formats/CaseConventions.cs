namespace PowerFlow.Core;

/// <summary>The ways to read a MATPOWER case that has AC/DC tables. Other cases are read in one way only.</summary>
public enum CaseConventions
{
    /// <summary>Limits and set-points are those of the file, a droop stabilises, and the AC tables mean what they do in MATPOWER.</summary>
    AsWritten,

    /// <summary>With the adjustments that PowerModelsACDC makes, to reproduce its results. Each one draws a warning.</summary>
    PowerModels,
}
