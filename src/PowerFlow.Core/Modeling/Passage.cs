namespace PowerFlow.Core.Modeling;

/// <summary>A stretch of a model that was written in one go: what it added, and where.</summary>
internal sealed class Passage
{
    /// <summary>The last pass in which the model held it.</summary>
    public int Pass { get; set; }

    public Extent Start { get; init; }

    public Extent End { get; set; }

    /// <summary>Its instances of each pattern, in the order in which the model lists the patterns.</summary>
    public InstanceRun[] Instances { get; set; } = [];

    /// <summary>What it added to the constants of rows, its own or earlier ones.</summary>
    public List<(int Row, double Value)> Constants { get; } = [];

    public List<Choice> Choices { get; set; } = [];
}

internal readonly record struct Extent(int Variables, int Rows, int LinearTerms, int Groups, int Choices);

internal sealed record InstanceRun(InstanceList List, int First, int End);
