using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Reports.Presentation;

/// <summary>One kind of what meets the load, with a colour that stays the same in every chart.</summary>
/// <param name="Name">A fuel, or a kind of equipment.</param>
/// <param name="Colour">Its place in the palette.</param>
/// <param name="Mw">Its output in a state; negative while it draws power.</param>
internal sealed record Supply(string Name, int Colour, Func<GridState, double> Mw)
{
    private const int MostFuels = 9;
    private const double NothingMw = 1e-3;

    // From the bottom of a stack to its top.
    private static readonly (string[] Words, int Colour)[] Customary =
    [
        (["nuclear"], Colours.Violet), (["coal", "lignite"], Colours.Slate), (["ng", "gas", "natural gas"], Colours.Orange),
        (["oil", "dfo", "rfo"], Colours.Brown), (["hydro"], Colours.Blue), (["wind"], Colours.Sky), (["solar", "pv"], Colours.Yellow),
    ];

    private static readonly int[] Spare = [Colours.Grey, Colours.Olive, Colours.Vermilion];

    /// <summary>The kinds that give or draw power in any period of some dispatches of one grid.</summary>
    public static Supply[] Of(params IReadOnlyList<OpfResult> dispatches)
    {
        GridState[] states = [.. dispatches.SelectMany(dispatch => dispatch.Periods, (_, period) => period.State)];
        if (states.Length == 0)
            return [];
        Supply[] fuels = [.. Fuels(states)];
        bool hasWind = fuels.Any(fuel => fuel.Colour == Colours.Sky);
        Supply[] all =
        [
            .. fuels,
            new(hasWind ? "Wind farms" : "Wind", hasWind ? Colours.Olive : Colours.Sky, state => state.WindFarms().Sum(farm => farm.PMw)),
            new("DC generators", Colours.Vermilion, state => state.DcGrids().Sum(grid => grid.Generators.Sum(unit => unit.PMw))),
            new("Pool", Colours.Pink, state => state.Pools.Sum(pool => pool.PMw)),
            new("Storage", Colours.Green, state => state.DevicesOf<StorageResult>().Sum(store => store.PMw)),
            new("Shed load", Colours.Red, state => state.ShedMw),
        ];
        return [.. all.Where(kind => states.Any(state => Math.Abs(kind.Mw(state)) > NothingMw))];
    }

    public static Supply[] Of(InfoGapCurve curve) => Of([.. curve.Points.Select(point => point.Dispatch).Where(one => one.IsSolved)]);

    private static IEnumerable<Supply> Fuels(GridState[] states)
    {
        var units = states[0].Network.Generators;
        double[] output = new double[units.Length];
        foreach (GeneratorResult unit in states.SelectMany(state => state.Generators))
            output[unit.Row - 1] += Math.Abs(unit.PMw);

        var named = units.Index().Where(unit => !string.IsNullOrWhiteSpace(unit.Item.Fuel))
            .GroupBy(unit => unit.Item.Fuel!.Trim(), unit => unit.Index, StringComparer.OrdinalIgnoreCase)
            .OrderByDescending(fuel => fuel.Sum(position => output[position])).Take(MostFuels)
            .OrderBy(fuel => Place(fuel.Key)).ToList();
        List<int> used = [];
        foreach (var fuel in named)
        {
            int[] wanted = [.. Customary.Skip(Place(fuel.Key)).Take(1).Select(entry => entry.Colour), .. Spare];
            used.Add(wanted.Concat(Customary.Select(entry => entry.Colour)).Except(used).First());
            yield return new(Prose.Capitalized(fuel.Key), used[^1], OutputOf([.. fuel]));
        }
        HashSet<int> rest = [.. Enumerable.Range(0, units.Length).Except(named.SelectMany(fuel => fuel))];
        yield return named.Count == 0 ? new("Generators", Colours.Orange, OutputOf(rest)) : new("Other", Colours.Black, OutputOf(rest));

        static int Place(string fuel) =>
            Customary.TakeWhile(entry => !entry.Words.Contains(fuel, StringComparer.OrdinalIgnoreCase)).Count();

        static Func<GridState, double> OutputOf(HashSet<int> positions) =>
            state => state.Generators.Where(unit => positions.Contains(unit.Row - 1)).Sum(unit => unit.PMw);
    }
}
