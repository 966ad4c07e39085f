using System.Numerics;
using System.Text;
using OxyPlot;
using PowerFlow.Common;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Reports.Html.Markup;

namespace PowerFlow.Reports.Html;

/// <summary>Draws a diagram as an SVG element. Colours and widths are classes of the style sheet.</summary>
internal sealed class SvgDiagram(Diagram diagram, BusShades[] shades)
{
    private const double ParallelGap = 4.5, LetterWidth = 6.3, LineHeight = 12, ShortestWithArrow = 30;
    private const int LongestLabel = 18, ManyNodes = 130, Samples = 15;

    // In the order of drawing, so that what matters lies on top.
    private static readonly (string Class, string Meaning, Func<Wire, bool> Fits)[] Looks =
    [
        ("feeder", "", wire => wire.Kind == WireKind.Feeder),
        ("unrated", "no rating", wire => wire.Kind == WireKind.Ac && double.IsNaN(wire.LoadingPercent)),
        ("light", "below 50 % of rating", wire => wire.LoadingPercent < 50),
        ("medium", "50 to 80 %", wire => wire.LoadingPercent >= 50),
        ("heavy", "80 to 100 %", wire => wire.LoadingPercent >= 80),
        ("full", "at its rating", wire => wire.LoadingPercent >= 99.9),
        ("over", "beyond a limit", wire => wire.IsViolated),
        ("dc", "DC", wire => wire.Kind == WireKind.Dc),
        ("lost", "lost", wire => wire.Kind == WireKind.Lost),
    ];

    private readonly StringBuilder svg = new();
    private readonly List<OxyRect> taken = [];
    private readonly double radius = diagram.Nodes.Count > ManyNodes ? 4.5 : 6.5;

    /// <summary>List items that explain whatever occurs in some diagrams.</summary>
    public static IEnumerable<string> Legend(IReadOnlyList<Diagram> diagrams)
    {
        foreach (var (name, meaning, _) in diagrams.SelectMany(one => one.Wires).Select(LookOf).Distinct().Order().Select(k => Looks[k]))
        {
            if (meaning.Length > 0)
                yield return Item($"<path class=\"wire {name}\" d=\"M-11 0H11\"/>", meaning);
        }
        DiagramNode[] nodes = [.. diagrams.SelectMany(one => one.Nodes)];
        (NodeKind Kind, string Meaning)[] kinds =
            [(NodeKind.Farm, "wind farm"), (NodeKind.DcBus, "DC bus"), (NodeKind.Storage, "storage"), (NodeKind.DeadBus, "cut off")];
        foreach (var (kind, meaning) in kinds.Where(entry => nodes.Any(node => node.Kind == entry.Kind)))
            yield return Item(Shape(kind, 5), meaning);
        var concerns = nodes.Select(node => node.Concern).Concat(diagrams.SelectMany(one => one.Wires, (_, wire) => wire.Concern));
        foreach (Concern concern in concerns.Except([Concern.None]).Order())
            yield return Item(Halo(concern, -5, 5), concern.Name());
        if (nodes.Any(node => node.IsViolated))
            yield return Item("<circle class=\"alarm\" r=\"7\"/>", "voltage beyond a limit");
        if (nodes.Any(node => node.Continues))
            yield return Item("<circle class=\"more\" r=\"7\"/>", "has branches that are not drawn");

        static string Item(string shape, string meaning) => $"<li><svg viewBox=\"-12 -10 24 20\">{shape}</svg>{meaning}</li>";
    }

    public string Draw()
    {
        Add($"<svg viewBox=\"0 0 {Length(diagram.Width)} {Length(diagram.Height)}\" role=\"img\" aria-label=\"{Escape(diagram.Title)}\">");
        var routes = diagram.Wires.GroupBy(wire => (Math.Min(wire.From, wire.To), Math.Max(wire.From, wire.To)))
            .SelectMany(parallel => parallel.Select((wire, k) => Route(wire, k - (parallel.Count() - 1) / 2.0)))
            .OrderBy(route => LookOf(route.Wire)).ToList();
        foreach (var (wire, from, to) in routes.Where(route => route.Wire.Concern != Concern.None))
            Add(Halo(wire.Concern, from, to));
        foreach (DiagramNode node in diagram.Nodes.Where(node => node.Concern != Concern.None))
            Add(Halo(node.Concern, At(node), At(node), width: 2 * radius + 16));
        foreach (var (wire, from, to) in routes)
            DrawWire(wire, from, to);
        foreach (DiagramNode node in diagram.Nodes)
            DrawNode(node);

        // Labels go where there is room, so the telling ones choose first.
        var labels = diagram.Nodes.Where(node => node.Label.Length > 0)
            .ToLookup(node => node.IsOfInterest || node.IsViolated || node.Kind is NodeKind.Farm or NodeKind.Storage);
        foreach (var (wire, from, to) in routes.Where(route => route.Wire.LoadingPercent > 100 && route.Wire.IsViolated).Reverse())
            Label($"{Wording.Number(wire.LoadingPercent, wire.LoadingPercent < 101 ? 1 : 0)} %", (from + to) / 2, "figure");
        foreach (DiagramNode node in labels[true].OrderByDescending(node => node.IsOfInterest))
            Label(node.Label, At(node), "strong", isNeeded: node.IsOfInterest || !node.IsViolated);
        foreach (DiagramNode node in labels[false])
            Label(node.Label, At(node), "");
        return svg.Append("</svg>").ToString();
    }

    private static int LookOf(Wire wire) => Array.FindLastIndex(Looks, look => look.Fits(wire));

    private static Complex At(DiagramNode node) => new(node.X, node.Y);

    private static string Point(Complex point) => $"{Length(point.Real)} {Length(point.Imaginary)}";

    private static string Halo(Concern concern, Complex from, Complex to, double width = 13) =>
        $"<path class=\"halo {Prose.Hyphenated(concern)}\" stroke-width=\"{Length(width)}\" d=\"M{Point(from)}L{Point(to)}\"/>";

    private static string Shape(NodeKind kind, double size) => kind switch
    {
        NodeKind.Farm => "<path class=\"farm\" d=\"M0 -9L9 7H-9Z\"/>",
        NodeKind.Storage => "<path class=\"store\" d=\"M-8 -5H6V-2H9V2H6V5H-8Z\"/>",
        NodeKind.DcBus => "<path class=\"dcbus\" d=\"M-5 -5H5V5H-5Z\"/>",
        NodeKind.Junction => "<circle class=\"junction\" r=\"3\"/>",
        _ => $"<circle class=\"{(kind == NodeKind.DeadBus ? "dead" : "bus")}\" r=\"{Length(size)}\"/>",
    };

    private void Add(string markup) => svg.Append(markup).Append('\n');

    private (Wire Wire, Complex From, Complex To) Route(Wire wire, double lane)
    {
        Complex from = At(diagram.Nodes[wire.From]), to = At(diagram.Nodes[wire.To]);
        var aside = Complex.FromPolarCoordinates(ParallelGap, (wire.From < wire.To ? to - from : from - to).Phase + Math.PI / 2) * lane;
        return (wire, from + aside, to + aside);
    }

    private void DrawWire(Wire wire, Complex from, Complex to)
    {
        string look = Looks[LookOf(wire)].Class;
        Add($"<path class=\"wire {look}\" d=\"M{Point(from)}L{Point(to)}\"><title>{Escape(wire.Tip)}</title></path>");
        bool isTelling = wire.LoadingPercent >= 80 || wire.IsViolated || wire.Kind == WireKind.Dc;
        if (!isTelling || Math.Abs(wire.Mw) < 0.05 || (to - from).Magnitude < ShortestWithArrow)
            return;
        Complex ahead = Complex.FromPolarCoordinates(6, (wire.Mw > 0 ? to - from : from - to).Phase), middle = (from + to) / 2;
        Complex left = middle + ahead * new Complex(-1, 1), right = middle + ahead * new Complex(-1, -1);
        Add($"<path class=\"arrow {look}\" d=\"M{Point(middle + ahead)}L{Point(left)}L{Point(right)}Z\"/>");
    }

    private void DrawNode(DiagramNode node)
    {
        string colours = node.Kind == NodeKind.Bus ? string.Concat(shades.Select((shade, k) => $"--shade{k}:{shade.ColourOf(node)};")) : "";
        string ring = node.IsViolated ? "alarm" : node.Continues ? "more" : "";
        Add($"<g transform=\"translate({Point(At(node))})\" style=\"{colours}\"><title>{Escape(node.Tip)}</title>"
            + (ring.Length > 0 ? $"<circle class=\"{ring}\" r=\"{Length(radius + 3.5)}\"/>" : "") + $"{Shape(node.Kind, radius)}</g>");
        taken.Add(new OxyRect(node.X - radius, node.Y - radius, 2 * radius, 2 * radius));
    }

    /// <summary>Writes on the free side of a point that hides the least wire. Without one, only a needed label is written.</summary>
    private void Label(string text, Complex point, string look, bool isNeeded = false)
    {
        text = Shortened(text, LongestLabel);
        double width = LetterWidth * text.Sum(letter => letter > '\u2E7F' ? 1.8 : char.IsUpper(letter) ? 1.25 : 1), gap = radius + 4;
        (double X, double Y)[] sides = [(1, 0), (-1, 0), (0, -1), (0, 1), (0.8, -0.8), (-0.8, -0.8), (0.8, 0.8), (-0.8, 0.8)];
        OxyRect[] boxes =
        [
            .. sides.Select(side => new OxyRect(
                    point.Real + side.X * gap + (Math.Sign(side.X) - 1) * width / 2,
                    point.Imaginary + side.Y * gap + (Math.Sign(side.Y) - 1) * LineHeight / 2,
                    width,
                    LineHeight))
                .Where(box => box.Left >= 0 && box.Top >= 0 && box.Right <= diagram.Width && box.Bottom <= diagram.Height),
        ];
        foreach (OxyRect box in boxes.Where(IsFree).OrderBy(Hidden).Concat(isNeeded ? boxes : []).Take(1).ToList())
        {
            taken.Add(box);
            Add($"<text class=\"{look}\" x=\"{Length(box.Center.X)}\" y=\"{Length(box.Bottom - 2)}\">{Escape(text)}</text>");
        }

        // Counted at points along each wire near the label.
        int Hidden(OxyRect box) => diagram.Wires.Sum(wire =>
        {
            Complex from = At(diagram.Nodes[wire.From]), to = At(diagram.Nodes[wire.To]);
            return Math.Max(from.Real, to.Real) < box.Left || Math.Min(from.Real, to.Real) > box.Right
                || Math.Max(from.Imaginary, to.Imaginary) < box.Top || Math.Min(from.Imaginary, to.Imaginary) > box.Bottom
                ? 0
                : (1 + LookOf(wire)) * Enumerable.Range(1, Samples).Select(k => from + (to - from) * k / (Samples + 1))
                    .Count(sample => box.Contains(sample.Real, sample.Imaginary));
        });

        bool IsFree(OxyRect box) =>
            !taken.Any(other => other.Left < box.Right && box.Left < other.Right && other.Top < box.Bottom && box.Top < other.Bottom);
    }
}
