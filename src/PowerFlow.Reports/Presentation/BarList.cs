namespace PowerFlow.Reports.Presentation;

/// <summary>Bars on one scale, one below the other, for things with long names.</summary>
internal sealed record BarList(string Title, double Least, double Most, IReadOnlyList<Bar> Bars) : Picture(Title)
{
    public override bool HasData => Bars.Count > 1;
}

/// <summary>A bar that runs from one value to another.</summary>
/// <param name="Name">What it stands for.</param>
/// <param name="Detail">A second line, which may be empty.</param>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends, with a dot.</param>
/// <param name="Text">The figures in words.</param>
internal sealed record Bar(string Name, string Detail, double From, double To, string Text)
{
    public double? Limit { get; init; }

    public int Colour { get; init; } = Colours.Blue;
}
