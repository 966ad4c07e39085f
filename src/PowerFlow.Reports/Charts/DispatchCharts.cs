using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>The pictures of one or more solved dispatches of the same study. The first is the one that was asked for.</summary>
internal static class DispatchCharts
{
    public static IEnumerable<Picture> Of(IReadOnlyList<(string Name, OpfResult Dispatch)> cases) => cases.Count == 0 ? [] :
    [
        Shares(cases),
        .. GridCharts.Of([.. cases.Select(item => (item.Name, item.Dispatch.PeakPeriod.State))], cases[0].Dispatch.Study.IsLinear),
    ];

    /// <summary>A kind's share of all supply, in percent; of the energy over a horizon. What it draws does not count.</summary>
    public static double Share(OpfResult dispatch, Supply kind, Supply[] all)
    {
        return 100 * Given(kind) / all.Sum(Given);

        double Given(Supply one) => dispatch.Mean(state => Math.Max(0, one.Mw(state)));
    }

    private static Picture Shares(IReadOnlyList<(string Name, OpfResult Dispatch)> cases)
    {
        Supply[] kinds = Supply.Of([.. cases.Select(item => item.Dispatch)]);
        if (cases is [var only])
        {
            Bar[] bars =
            [
                .. from kind in kinds
                   let share = Share(only.Dispatch, kind, kinds)
                   where share > 0
                   select new Bar(kind.Name, "", 0, share, $"{Wording.Number(share, 1)} %") { Colour = kind.Colour },
            ];
            return new BarList("Shares of supply", 0, bars.Select(bar => bar.To).Append(1).Max(), bars);
        }
        return new Chart("Shares of supply", "", "Share (%)", kinds.Length < 2 ? [] :
        [
            .. kinds.Select(kind => new Trace(kind.Name, kind.Colour, TraceStyle.Bars,
                [.. cases.Select((item, position) => (position, Share(item.Dispatch, kind, kinds)))])),
        ])
        { Categories = [.. cases.Select(item => item.Name)] };
    }
}
