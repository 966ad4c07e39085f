using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>Profiles over the buses and branches of one or more states of the same grid.</summary>
internal static class GridCharts
{
    // Beyond this many buses a line from bus to bus is only noise, and values are sorted instead.
    private const int MostBusesByNumber = 150;
    private const int MostPoints = 400;

    public static Trace Rating { get; } = new("Rating", Colours.Grey, TraceStyle.Dotted, [(0, 100), (100, 100)]) { IsGuide = true };

    public static IEnumerable<Picture> Of(IReadOnlyList<(string Name, GridState State)> cases, bool isLinear)
    {
        GridState first = cases[0].State;
        if (!isLinear)
            yield return Voltages(cases);
        if (first.HasPrices && cases.Any(item => item.State.PricesDiffer()))
            yield return OverBuses("Nodal prices", "Price ($/MWh)", cases, bus => bus.PricePerMwh);
        yield return new Chart("Branch loading", "Rated branches, most loaded first (%)", "Loading (% of rating)",
        [
            .. cases.Select((item, colour) => new Trace(item.Name, colour, TraceStyle.Line,
                Sorted(item.State.Branches.Where(branch => branch.IsRated()).Select(branch => branch.LoadingPercent)))),
            Rating,
        ]);
        yield return ControlCharts.Positions(first);
        foreach (Chart chart in FarmCharts.Of(isLinear ? [] : cases))
            yield return chart;
    }

    private static Chart Voltages(IReadOnlyList<(string Name, GridState State)> cases)
    {
        Chart chart = OverBuses("Voltage profile", "Voltage (p.u.)", cases, bus => bus.VmPu);
        GridState state = cases[0].State;
        if (chart.Categories is null)
            return chart;
        return chart with { Traces = [.. chart.Traces, Limit(bus => bus.VMinPu), Limit(bus => bus.VMaxPu)] };

        // A limit that stands for "none" would flatten the picture.
        Trace Limit(Func<Bus, double> limit) => new("Limits", Colours.Grey, TraceStyle.Dotted, InOrder(
            from bus in state.Buses let pu = limit(state.Network.Bus(bus.Id)) select pu is >= 0.8 and <= 1.2 ? pu : double.NaN))
        { IsGuide = true };
    }

    private static Chart OverBuses(
        string title, string yAxis, IReadOnlyList<(string Name, GridState State)> cases, Func<BusResult, double> value)
    {
        var buses = cases[0].State.Buses;
        bool byNumber = buses.Length <= MostBusesByNumber;
        Trace[] traces =
        [
            .. cases.Select((item, colour) => new Trace(item.Name, colour, TraceStyle.Line,
                byNumber ? InOrder(item.State.Buses.Select(value)) : Sorted(item.State.Buses.Select(value)))),
        ];
        return byNumber
            ? new Chart(title, "Bus number", yAxis, traces) { Categories = [.. buses.Select(bus => Wording.Id(bus.Id))] }
            : new Chart(title, $"All {Wording.Number(buses.Length, 0)} buses, highest first (%)", yAxis, traces);
    }

    private static (double, double)[] InOrder(IEnumerable<double> values) =>
        [.. values.Select((value, position) => ((double)position, value))];

    /// <summary>A duration curve: falling values against their rank in percent, thinned evenly with both extremes kept.</summary>
    public static (double, double)[] Sorted(IEnumerable<double> values)
    {
        double[] falling = [.. values.OrderDescending()];
        int points = Math.Min(falling.Length, MostPoints);
        return points < 2 ? [] : [.. Enumerable.Range(0, points)
            .Select(point => (int)((long)point * (falling.Length - 1) / (points - 1)))
            .Select(rank => (100.0 * rank / (falling.Length - 1), falling[rank]))];
    }
}
