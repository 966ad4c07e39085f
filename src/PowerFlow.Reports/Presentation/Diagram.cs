namespace PowerFlow.Reports.Presentation;

/// <summary>A grid, or a part of one, laid out in a box of so many pixels.</summary>
internal sealed record Diagram(string Title, double Width, double Height, IReadOnlyList<DiagramNode> Nodes, IReadOnlyList<Wire> Wires)
    : Picture(Title)
{
    public override bool HasData => Wires.Count > 0;
}

/// <summary>A bus or a device.</summary>
/// <param name="Kind">How it is drawn.</param>
/// <param name="Label">What is written beside it, if there is room.</param>
/// <param name="Tip">What a reader sees on pointing at it.</param>
internal sealed record DiagramNode(NodeKind Kind, string Label, string Tip)
{
    public double X { get; init; }

    public double Y { get; init; }

    public double VoltagePu { get; init; } = double.NaN;

    public double PricePerMwh { get; init; } = double.NaN;

    public bool IsViolated { get; init; }

    public Concern Concern { get; init; }

    /// <summary>Whether the text is about it, so that its label comes before the others.</summary>
    public bool IsOfInterest { get; init; }

    /// <summary>Whether it has branches that lead out of the picture.</summary>
    public bool Continues { get; init; }
}

internal enum NodeKind { Bus, Junction, DeadBus, DcBus, Farm, Storage }

/// <summary>What joins two nodes, which are given by their positions in the list.</summary>
internal sealed record Wire(int From, int To, WireKind Kind, string Tip)
{
    /// <summary>NaN without a rating.</summary>
    public double LoadingPercent { get; init; } = double.NaN;

    /// <summary>The active power from the first node to the second.</summary>
    public double Mw { get; init; }

    public Concern Concern { get; init; }

    public bool IsViolated { get; init; }
}

/// <summary>Why a report points to an element that keeps its limits.</summary>
internal enum Concern { None, Unsecured, Shed, Binding }

internal enum WireKind { Ac, Dc, Feeder, Lost }
