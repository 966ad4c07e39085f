namespace PowerFlow.Reports.Presentation;

/// <summary>What a picture shows, apart from how it is drawn. Axis titles carry their units.</summary>
internal sealed record Chart(string Title, string XAxis, string YAxis, IReadOnlyList<Trace> Traces)
{
    public string? Note { get; init; }

    /// <summary>Names for the positions 0, 1, 2 ... of the x axis.</summary>
    public IReadOnlyList<string>? Categories { get; init; }

    /// <summary>Whether there is anything to see: a line needs two points.</summary>
    public bool HasData => Traces.Any(trace =>
        trace.Points.Count(point => double.IsFinite(point.Y)) > (trace.Style is TraceStyle.Marker or TraceStyle.Bars ? 0 : 1));
}

/// <summary>One named set of points. Traces with the same colour index belong together.</summary>
internal sealed record Trace(string Name, int Colour, TraceStyle Style, IReadOnlyList<(double X, double Y)> Points);

internal enum TraceStyle
{
    Line,
    Dashed,
    Dotted,
    Marker,
    Bars,

    /// <summary>A closed, shaded outline.</summary>
    Region,
}
