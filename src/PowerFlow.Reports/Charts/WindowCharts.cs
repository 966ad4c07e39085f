using PowerFlow.Common;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>The pictures of a long horizon, with a bar for each window.</summary>
internal static class WindowCharts
{
    public static IEnumerable<Picture> Of(IReadOnlyList<WindowResult> rows)
    {
        string each = rows.All(row => row.Hours == 24) ? "day" : "window";
        bool atMidnight = rows.All(row => row.From.EndsWith("T00:00", StringComparison.Ordinal));
        string[] starts = [.. rows.Select(row => atMidnight ? row.From[..^"T00:00".Length] : row.From)];
        return
        [
            Over($"Radius by {each}", "Radius (% of forecast)",
            [
                .. Enum.GetValues<RadiusLimit>().Select((limit, colour) => Bars(
                    $"Limited by {limit.Name()}", colour, row => row.IsSecure && row.LimitedBy == limit ? 100 * row.Radius : null)),
                Bars("Not secure", Colours.Red, row => row.IsSecure ? null : 100 * row.Radius),
                .. Bound(rows),
            ]),
            Over($"Cost by {each}", "Cost at the forecast ($)",
                [Bars("", Colours.Slate, row => row.Strategy is null ? row.Cost : row.BaseCost)]),
            Over($"Shed load by {each}", "Energy at the forecast (MWh)", [Bars("", Colours.Red, ShedMwh)]),
        ];

        Trace Bars(string name, int colour, Func<WindowResult, double?> value) => new(name, colour, TraceStyle.Bars,
            [.. from row in rows.Index() let y = value(row.Item) where row.Item.IsSolved && y.HasValue select (row.Index, y.Value)]);

        Chart Over(string title, string yAxis, Trace[] bars) => new(title, "From", yAxis, bars)
        {
            IsWide = true,
            Categories = starts,
            Note = rows.Count(row => !row.IsSolved) is > 0 and int failed
                ? $"{Wording.Count(failed, "window that is not solved has", "windows that are not solved have")} no bar."
                : null,
        };
    }

    public static double? ShedMwh(WindowResult row) => row.Strategy is null ? row.ShedMwh : row.BaseShedMwh;

    /// <summary>From each bar's end to the best that its radius can be. It has no width where there is no bound.</summary>
    private static Trace[] Bound(IReadOnlyList<WindowResult> rows)
    {
        if (!rows.Any(row => row is { IsSolved: true, RadiusBound: not null }))
            return [];
        return
        [
            new("Up to the proven bound", Colours.Black, TraceStyle.Band, Edge(row => row.RadiusBound ?? row.Radius))
            {
                Floor = Edge(row => row.Radius),
            },
        ];

        (double, double)[] Edge(Func<WindowResult, double?> radius) =>
        [
            .. from row in rows.Index()
               from side in new[] { -0.5, 0.5 }
               select (row.Index + side, row.Item.IsSolved ? 100 * radius(row.Item) ?? 0 : 0),
        ];
    }
}
