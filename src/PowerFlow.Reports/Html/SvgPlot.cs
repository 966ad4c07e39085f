using System.Xml.Linq;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using PowerFlow.Common;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Html;

/// <summary>Draws a chart as an SVG element. The title and the legend are left to the page, where they can wrap.</summary>
internal static class SvgPlot
{
    private const int NarrowWidth = 520, WideWidth = 1100, Height = 320, LongestName = 16, MostCategoryLabels = 12;

    /// <summary>The id must be unique in the page, because clip paths are looked up across all of its pictures.</summary>
    public static string Draw(Chart chart, string id)
    {
        int width = chart.IsWide ? WideWidth : NarrowWidth;
        var model = new PlotModel
        {
            Culture = System.Globalization.CultureInfo.InvariantCulture,
            DefaultFont = "Arial",
            DefaultFontSize = 13,
            TextColor = OxyColor.Parse("#333333"),
            PlotAreaBorderColor = OxyColor.Parse("#999999"),
            Padding = new OxyThickness(4, 10, 14, 4),
        };
        model.Axes.Add(XAxis(chart, width));
        model.Axes.Add(YAxis(chart));
        List<Trace> bars = [.. chart.Traces.Where(trace => trace.Style == TraceStyle.Bars)];
        bool sharePlaces = bars.SelectMany(trace => trace.Points).CountBy(point => point.X).Any(place => place.Value > 1);
        foreach (Trace trace in chart.Traces)
        {
            model.Series.Add(trace.Style switch
            {
                TraceStyle.Bars => sharePlaces ? Bars(trace, bars.IndexOf(trace), bars.Count) : Bars(trace, 0, 1),
                TraceStyle.Area or TraceStyle.Band => Area(trace),
                _ => Curve(trace),
            });
            if (trace.Style == TraceStyle.Region)
                model.Annotations.Add(Shading(trace));
        }

        var svg = XElement.Parse(SvgExporter.ExportToString(model, width, Height, isDocument: false));
        svg.ReplaceAttributes(
            new XAttribute("viewBox", $"0 0 {width} {Height}"),
            new XAttribute("role", "img"),
            new XAttribute("aria-label", Wording.Printable(chart.Title)));
        foreach (XAttribute attribute in svg.Descendants().Attributes().Where(attribute => attribute.Name.LocalName is "id" or "clip-path"))
            attribute.Value = attribute.Value.Replace("clipPath", $"{id}-", StringComparison.Ordinal);
        return svg.ToString(SaveOptions.DisableFormatting);
    }

    private static LinearAxis XAxis(Chart chart, int width)
    {
        LinearAxis axis = Axis(AxisPosition.Bottom, chart.XAxis);
        if (chart.Traces.Any(trace => trace.Style == TraceStyle.Area))
            axis.MinimumPadding = axis.MaximumPadding = 0;
        if (chart.Categories is not { Count: > 0 } names)
            return axis;
        string[] labels = [.. names.Select(name => Wording.Printable(Markup.Shortened(name, LongestName)))];
        int fitting = Math.Clamp(width / 8 / (labels.Max(label => label.Length) + 1), 1, MostCategoryLabels);
        (axis.Minimum, axis.Maximum) = (-0.5, labels.Length - 0.5);
        axis.MajorStep = axis.MinorStep = Math.Ceiling((double)labels.Length / fitting);
        axis.MajorGridlineStyle = LineStyle.None;
        axis.LabelFormatter = position => labels.ElementAtOrDefault((int)Math.Round(position)) ?? "";
        return axis;
    }

    private static LinearAxis YAxis(Chart chart)
    {
        LinearAxis axis = Axis(AxisPosition.Left, chart.YAxis);
        axis.MinimumPadding = axis.MaximumPadding = 0.05;
        if (chart.Traces.All(trace => trace.Points.All(point => point.Y > -1e-3))
            && chart.Traces.Any(trace => trace.Style is TraceStyle.Bars or TraceStyle.Area))
            axis.Minimum = 0;

        // A constant quantity must look flat, not show the solver's last digits as a trend.
        double largest = chart.Traces.SelectMany(trace => trace.Points).Max(point => double.IsFinite(point.Y) ? Math.Abs(point.Y) : 0);
        axis.MinimumRange = Math.Max(0.01 * largest, 1e-3);

        // The exporter takes labels to be narrower than a browser draws them, so long ones would touch the title.
        axis.AxisTitleDistance = 14 + 2 * Math.Log10(1 + largest);
        return axis;
    }

    private static LinearAxis Axis(AxisPosition position, string title) => new()
    {
        Position = position,
        Title = title,
        AxisTitleDistance = 8,
        IntervalLength = position == AxisPosition.Left ? 36 : 56,
        MinimumPadding = 0.02,
        MaximumPadding = 0.02,
        MajorGridlineStyle = LineStyle.Solid,
        MajorGridlineColor = OxyColor.Parse("#E8E8E8"),
        TickStyle = TickStyle.None,
        LabelFormatter = value => (Math.Round(value, 9) + 0.0).ToString("#,0.#########", System.Globalization.CultureInfo.InvariantCulture),
    };

    private static LineSeries Curve(Trace trace)
    {
        var series = new LineSeries
        {
            Color = OxyColor.Parse(Palette.Of(trace.Colour)),
            StrokeThickness = trace.Style == TraceStyle.Region ? 1 : 2,
            LineStyle = trace.Style == TraceStyle.Marker ? LineStyle.None : LineStyle.Solid,
            Dashes = trace.Style switch { TraceStyle.Dashed => [8, 4], TraceStyle.Dotted => [2, 4], _ => null },
            MarkerType = trace.Style == TraceStyle.Marker ? MarkerType.Circle : MarkerType.None,
            MarkerSize = 5,
            MarkerFill = OxyColor.Parse(Palette.Of(trace.Colour)),
        };
        series.Points.AddRange(PointsOf(trace));
        return series;
    }

    private static AreaSeries Area(Trace trace)
    {
        var fill = OxyColor.FromAColor(trace.Style == TraceStyle.Band ? (byte)60 : byte.MaxValue, OxyColor.Parse(Palette.Of(trace.Colour)));
        var series = new AreaSeries
        {
            Fill = fill,
            Color = OxyColors.Transparent,
            Color2 = OxyColors.Transparent,
            StrokeThickness = 0,

            // Thinning the two edges of neighbouring layers differently would leave gaps between them.
            MinimumSegmentLength = 0,
        };
        series.Points.AddRange(PointsOf(trace));
        series.Points2.AddRange(trace.Floor.Select(point => new DataPoint(point.X, point.Y)));
        return series;
    }

    private static RectangleBarSeries Bars(Trace trace, int place, int places)
    {
        double width = 0.7 / places, offset = place * width - 0.35;
        var series = new RectangleBarSeries { FillColor = OxyColor.Parse(Palette.Of(trace.Colour)), StrokeThickness = 0 };
        foreach (var (x, y) in trace.Points)
            series.Items.Add(new RectangleBarItem(x + offset, 0, x + offset + 0.92 * width, y));
        return series;
    }

    private static PolygonAnnotation Shading(Trace trace)
    {
        var polygon = new PolygonAnnotation
        {
            Fill = OxyColor.FromAColor(40, OxyColor.Parse(Palette.Of(trace.Colour))),
            StrokeThickness = 0,
            Layer = AnnotationLayer.BelowSeries,
        };
        polygon.Points.AddRange(PointsOf(trace));
        return polygon;
    }

    private static IEnumerable<DataPoint> PointsOf(Trace trace) => trace.Points.Select(point => new DataPoint(point.X, point.Y));
}
