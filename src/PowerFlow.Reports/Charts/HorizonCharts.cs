using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>The pictures of a dispatch over time. On a long horizon, each step is the mean of several periods.</summary>
internal sealed class HorizonCharts
{
    private const int MostSteps = 400, MostStores = 6, MostReserves = 4;

    private readonly OpfResult dispatch;
    private readonly PeriodResult[][] steps;
    private readonly string axis;

    private HorizonCharts(OpfResult dispatch)
    {
        this.dispatch = dispatch;
        steps = [.. dispatch.Periods.Chunk((dispatch.Periods.Length + MostSteps - 1) / MostSteps)];
        axis = dispatch.Periods[0].Period.Label is { Length: > 0 } start ? $"Hours from the start of {start}" : "Time (h)";
    }

    private string? Averaging => steps[0].Length > 1 ? $"Each step is the mean of {steps[0].Length} periods." : null;

    /// <param name="dispatch">What is drawn.</param>
    /// <param name="suffix">Tells it from other dispatches, after each title.</param>
    public static IEnumerable<Picture> Of(OpfResult dispatch, string suffix = "")
    {
        if (!dispatch.IsSolved || dispatch.Periods.Length < 2)
            return [];
        var charts = new HorizonCharts(dispatch);
        Chart[] all = [charts.Stack(), charts.Shedding(), charts.Prices(), charts.Stores(), charts.Reserves()];
        return all.Select(chart => chart with { Title = chart.Title + suffix });
    }

    private Chart Stack()
    {
        List<Trace> layers = [];
        double[] top = new double[steps.Length], bottom = new double[steps.Length];
        foreach (Supply kind in Supply.Of(dispatch))
        {
            double[] mw = Means(kind.Mw);
            AddLayer(kind, top, [.. mw.Select(value => Math.Max(0, value))]);
            AddLayer(kind, bottom, [.. mw.Select(value => Math.Min(0, value))]);
        }
        Trace load = new("Load", Colours.Black, TraceStyle.Dashed, Corners(Means(state => state.LoadMw + state.ShedMw)));
        return new Chart("Supply over the horizon", axis, "Power (MW)", [.. layers, load])
        {
            IsWide = true,
            Note = ("Supply above the load covers the losses" + (bottom.Min() < -1e-3 ? " and what is charged or sold, below zero. " : ". ")
                + Averaging).TrimEnd(),
        };

        void AddLayer(Supply kind, double[] edge, double[] mw)
        {
            if (mw.All(value => Math.Abs(value) < 1e-3))
                return;
            var floor = Corners(edge);
            for (int k = 0; k < edge.Length; k++)
                edge[k] += mw[k];
            layers.Add(new Trace(kind.Name, kind.Colour, TraceStyle.Area, Corners(edge)) { Floor = floor });
        }
    }

    /// <summary>It is too thin a layer to be read from the stack.</summary>
    private Chart Shedding() => new("Shed load", axis, "Power (MW)", dispatch.Periods.All(period => period.State.ShedLoads.IsEmpty) ? [] :
        [new Trace("", Colours.Red, TraceStyle.Area, Corners(Means(state => state.ShedMw))) { Floor = Corners(Means(_ => 0)) }])
    { Note = Averaging };

    private Chart Prices()
    {
        Chart chart = new("Prices over the horizon", axis, "Price ($/MWh)", []) { Note = Averaging };
        if (!dispatch.State.HasPrices)
            return chart;
        Trace mean = new("Mean, weighted by load", Colours.Blue, TraceStyle.Line, Corners(Means(state =>
            state.Buses.Sum(bus => Math.Max(0, bus.LoadMw) * bus.PricePerMwh) / state.Buses.Sum(bus => Math.Max(0, bus.LoadMw)))));
        Trace range = new("Lowest to highest bus", Colours.Blue, TraceStyle.Band, Edge(Enumerable.Max)) { Floor = Edge(Enumerable.Min) };
        return chart with { Traces = dispatch.Periods.Any(period => period.State.PricesDiffer()) ? [range, mean] : [mean] };

        (double, double)[] Edge(Func<IEnumerable<double>, double> pick) =>
            Corners(Means(state => pick(state.Buses.Select(bus => bus.PricePerMwh))));
    }

    private Chart Reserves()
    {
        var reserves = dispatch.State.Reserves;
        List<Trace> traces = [];
        foreach (var (k, reserve) in reserves.Take(MostReserves).Index())
        {
            string name = (reserve.Area is { } area ? $"Area {Wording.Id(area)}" : "Whole grid")
                + (reserves.Count(other => other.Area == reserve.Area) > 1 ? $" (reserve {Wording.Id(k + 1)})" : "");
            traces.Add(new($"{name}: available", k, TraceStyle.Line, Corners(Means(state => state.Reserves[k].AvailableMw))));
            traces.Add(new($"{name}: required", k, TraceStyle.Dashed, Corners(Means(state => state.Reserves[k].RequiredMw))));
        }
        return new("Spinning reserve", axis, "Power (MW)", traces)
        {
            Note = reserves.Length > MostReserves ? $"The first {MostReserves} of {reserves.Length} requirements. {Averaging}" : Averaging,
        };
    }

    private Chart Stores()
    {
        Storage[] stores = [.. dispatch.Network.Devices.OfType<Storage>().OrderByDescending(store => store.EnergyMwh)];
        double[] ends = Ends();
        return new Chart(stores is [var only] ? $"Energy stored in {only.Name}" : "Stored energy", axis, "Energy (MWh)",
        [
            .. stores.Take(MostStores).Select((store, colour) => new Trace(store.Name, colour, TraceStyle.Line,
                [(0, store.InitialMwh), .. steps.Select((step, k) => (ends[k], EnergyOf(store, step[^1].State)))])),
        ])
        { Note = stores.Length > MostStores ? $"The {MostStores} largest of {stores.Length} stores." : null };

        static double EnergyOf(Storage store, GridState state) =>
            state.DevicesOf<StorageResult>().FirstOrDefault(result => result.Name == store.Name)?.EnergyMwh ?? double.NaN;
    }

    private double[] Means(Func<GridState, double> value) =>
        [.. steps.Select(step => step.Sum(one => one.Period.Hours * value(one.State)) / step.Sum(one => one.Period.Hours))];

    private double[] Ends()
    {
        double hour = 0;
        return [.. steps.Select(step => hour += step.Sum(one => one.Period.Hours))];
    }

    private (double, double)[] Corners(double[] values)
    {
        double[] ends = Ends();
        return [.. values.SelectMany((value, k) => new[] { (k == 0 ? 0 : ends[k - 1], value), (ends[k], value) })];
    }
}
