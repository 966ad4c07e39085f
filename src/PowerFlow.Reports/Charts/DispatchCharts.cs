using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>The pictures of one or more solved dispatches of the same study. The first is the one that was asked for.</summary>
internal static class DispatchCharts
{
    private const int LoadColour = 6;

    public static IEnumerable<Chart> Of(IReadOnlyList<(string Name, OpfResult Dispatch)> cases) => cases.Count == 0 ? [] :
    [
        Supply(cases),
        Horizon(cases[0].Name, cases[0].Dispatch),
        .. GridCharts.Of([.. cases.Select(item => (item.Name, item.Dispatch.PeakPeriod.State))], cases[0].Dispatch.Study.IsLinear),
    ];

    /// <summary>The sources that the study has, each with a colour that stays the same in every chart.</summary>
    public static IEnumerable<(string Name, int Colour, Func<GridState, double> Mw)> Sources(OpfResult study)
    {
        if (study.State.WindFarms().Length > 0)
            yield return ("Wind", 5, Figures.WindMw);
        yield return ("Thermal", 4, state => state.GenerationMw);
        if (!study.State.Pools.IsEmpty)
            yield return ("Pool", 3, Figures.PoolMw);
    }

    /// <summary>A source's share of all supply, in percent; of the energy over a horizon.</summary>
    public static double Share(OpfResult dispatch, Func<GridState, double> source) =>
        100 * dispatch.Mean(source) / Sources(dispatch).Sum(other => dispatch.Mean(other.Mw));

    private static Chart Supply(IReadOnlyList<(string Name, OpfResult Dispatch)> cases)
    {
        Trace[] bars =
        [
            .. Sources(cases[0].Dispatch).Select(source => new Trace(source.Name, source.Colour, TraceStyle.Bars,
                [.. cases.Select((item, position) => (position, Share(item.Dispatch, source.Mw)))])),
        ];
        return new Chart("Shares of supply", "Case", "Share (%)", bars.Length > 1 ? bars : [])
        {
            Categories = [.. cases.Select(item => item.Name)],
        };
    }

    private static Chart Horizon(string name, OpfResult dispatch)
    {
        return new Chart($"Supply over the horizon: {name.ToLowerInvariant()}", "Time (h)", "Power (MW)", !dispatch.IsHorizon() ? [] :
        [
            .. Sources(dispatch).Select(source => new Trace(source.Name, source.Colour, TraceStyle.Line, Steps(source.Mw))),
            new Trace("Load", LoadColour, TraceStyle.Dashed, Steps(state => state.LoadMw)),
        ]);

        List<(double, double)> Steps(Func<GridState, double> value)
        {
            List<(double, double)> corners = [];
            double hour = 0;
            foreach (PeriodResult period in dispatch.Periods)
            {
                corners.Add((hour, value(period.State)));
                hour += period.Period.Hours;
                corners.Add((hour, value(period.State)));
            }
            return corners;
        }
    }
}
