namespace PowerFlow.Core.Modeling;

/// <summary>What one call of <see cref="Model.Write"/> added to a model, and where.</summary>
/// <param name="Pass">How often the model had been rewound.</param>
/// <param name="Start">The model's size before.</param>
/// <param name="End">Its size after.</param>
/// <param name="Instances">The instances of each pattern, in the order in which the model lists the patterns.</param>
/// <param name="Constants">What it added to the constants of rows, its own or earlier ones.</param>
/// <param name="Choices">Its discrete choices.</param>
internal sealed record Passage(
    int Pass, Extent Start, Extent End, InstanceRun[] Instances, List<(int Row, double Value)> Constants, List<Choice> Choices);

internal readonly record struct Extent(int Variables, int Rows, int LinearTerms, int Groups);

internal sealed record InstanceRun(InstanceList List, int First, int End);
