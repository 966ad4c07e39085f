using PowerFlow.Core;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Charts;

/// <summary>The worst outages of the contingency analyses of one or more periods.</summary>
internal static class OutageCharts
{
    private const int MostBars = 10;

    public static IEnumerable<Picture> Of(IReadOnlyList<ContingencyAnalysisResult> periods)
    {
        if (periods.Count == 0)
            return [];
        var ranked = periods.SelectMany(period => period.Ranking).OrderByDescending(entry => entry.Violation.Severity).ToList();
        ContingencyResult[] solved = [.. periods.SelectMany(period => period.Outages).Where(outage => outage.IsSolved)];
        Network network = periods[0].Study.Network;
        BarList overloads =
            Overloads(Worst(one => one is { ElementId.Kind: ElementKind.Branch, Unit: "MVA" or "MW", Limit: > 0 }), network);
        return
        [
            overloads.Bars.Count > 0 ? overloads : Closest(solved),
            Voltages(Worst(one => one is { ElementId.Kind: ElementKind.Bus, Quantity: "voltage" }), network),
            new Chart("Highest loading after each outage", "Outages, worst first (%)", "Loading (% of rating)",
            [
                new Trace("Most loaded branch", Colours.Blue, TraceStyle.Line,
                    GridCharts.Sorted(solved.Select(outage => outage.MaxLoadingPercent).Where(loading => loading > 0))),
                GridCharts.Rating,
            ]),
        ];

        ContingencyViolation[] Worst(Func<LimitViolation, bool> isOfKind) =>
            [.. ranked.Where(entry => isOfKind(entry.Violation)).DistinctBy(entry => entry.Contingency.Outage).Take(MostBars)];
    }

    private static BarList Overloads(ContingencyViolation[] worst, Network network)
    {
        Bar[] bars =
        [
            .. from entry in worst
               let before = 100 * Math.Abs(entry.Violation.Before ?? 0) / entry.Violation.Limit
               let after = 100 * entry.Violation.Value / entry.Violation.Limit
               select Of(entry, network, before, after, $"{Number(before, 0)} to {Number(after, 1)} %") with { Limit = 100 },
        ];
        return new BarList("The worst outages: overloads", 0, bars.Select(bar => bar.To).Append(100).Max(), bars)
        {
            Note = "Each outage's worst new or worsened overload, from before the outage to after it. The line is the rating.",
        };
    }

    private static BarList Closest(ContingencyResult[] solved)
    {
        Bar[] bars =
        [
            .. solved.Where(outage => outage.MaxLoadingPercent > 0).OrderByDescending(outage => outage.MaxLoadingPercent)
                .DistinctBy(outage => outage.Outage).Take(MostBars)
                .Select(outage => new Bar(
                    $"Loss of {outage.Name}", "", 0, outage.MaxLoadingPercent, $"{Number(outage.MaxLoadingPercent, 1)} %")
                {
                    Limit = 100,
                }),
        ];
        return new BarList("The worst outages: highest loading", 0, bars.Select(bar => bar.To).Append(100).Max(), bars)
        {
            Note = "The most loaded branch after each outage. The line is the rating.",
        };
    }

    private static BarList Voltages(ContingencyViolation[] worst, Network network)
    {
        Bar[] bars =
        [
            .. from entry in worst
               let found = entry.Violation
               let before = found.Before ?? found.Value
               select Of(entry, network, before, found.Value,
                   $"{Number(before, 3)} to {Number(found.Value, 3)}") with { Limit = found.Limit },
        ];
        double[] all = [1, .. bars.SelectMany(bar => new[] { bar.From, bar.To, bar.Limit!.Value })];
        return new BarList("The worst outages: voltages", all.Min(), all.Max(), bars)
        {
            Note = "Each outage's worst new or worsened voltage in p.u., from before the outage to after it. The line is the limit.",
        };
    }

    private static Bar Of(ContingencyViolation entry, Network network, double before, double after, string text) =>
        new($"Loss of {network.Called(entry.Contingency.Outage, entry.Contingency.Name)}",
            network.Called(entry.Violation), before, after, text)
        {
            Colour = Colours.Red,
        };
}
