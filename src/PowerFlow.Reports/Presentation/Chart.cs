namespace PowerFlow.Reports.Presentation;

/// <summary>Traces over two axes, whose titles carry their units.</summary>
internal sealed record Chart(string Title, string XAxis, string YAxis, IReadOnlyList<Trace> Traces) : Picture(Title)
{
    private const double Nothing = 1e-6;

    /// <summary>Names for the positions 0, 1, 2 ... of the x axis.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>A line needs two points, a bar needs another, and a guide needs something to be held against it.</summary>
    public override bool HasData
    {
        get
        {
            var data = Traces.Where(trace => !trace.IsGuide).ToLookup(trace => trace.Style == TraceStyle.Bars);
            return data[true].Sum(trace => trace.Points.Count(point => Math.Abs(point.Y) > Nothing)) > 1
                || data[false].Any(trace => trace.Points.Count(point => double.IsFinite(point.Y)) > 1);
        }
    }
}

/// <summary>One named set of points. Traces with the same colour belong together.</summary>
internal sealed record Trace(string Name, int Colour, TraceStyle Style, IReadOnlyList<(double X, double Y)> Points)
{
    /// <summary>Whether it is a limit or a target, and so no result.</summary>
    public bool IsGuide { get; init; }

    /// <summary>The other edge of an <see cref="TraceStyle.Area"/> or a <see cref="TraceStyle.Band"/>.</summary>
    public IReadOnlyList<(double X, double Y)> Floor { get; init; } = [];
}

internal enum TraceStyle
{
    Line,
    Dashed,
    Dotted,
    Marker,
    Bars,

    /// <summary>A closed, shaded outline.</summary>
    Region,

    /// <summary>One solid layer of a stack.</summary>
    Area,

    /// <summary>A shaded range.</summary>
    Band,
}

/// <summary>Places in the palette. The first three tell cases apart.</summary>
internal static class Colours
{
    public const int Blue = 0, Vermilion = 1, Green = 2, Pink = 3, Orange = 4, Sky = 5, Black = 6, Grey = 7;
    public const int Yellow = 8, Brown = 9, Violet = 10, Red = 11, Olive = 12, Slate = 13;
}
