using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Sampling;

/// <summary>Chooses points of the uncertainty set, in which every input lies within its weight times the radius of its forecast.</summary>
/// <remarks>
/// The errors of many buses, drawn one by one, cancel and never come near a corner. So corners, and half of the inner points, move groups:
/// each farm, each pool, and all load together. The other inner points move every input in every period on its own.
/// </remarks>
internal sealed class SetScenarios
{
    private readonly InfoGapResult result;
    private readonly VariedInputs inputs;
    private readonly double[] adverseReach;
    private readonly int[] groupOf;
    private readonly int groups;

    public SetScenarios(InfoGapResult result)
    {
        this.result = result;
        BaseCase baseCase = result.BaseCase;
        inputs = new VariedInputs([.. baseCase.Varying], baseCase.Study.Periods.Length);
        adverseReach =
            [.. inputs.All.Select(input => Deviation.Adverse(input.Kind) * Math.Min(1, baseCase.WeightOf(input) * result.Radius))];
        groupOf = new int[inputs.All.Length];
        int? loadGroup = null;
        for (int k = 0; k < groupOf.Length; k++)
            groupOf[k] = inputs.All[k].Kind == InputKind.Load ? loadGroup ??= groups++ : groups++;
    }

    /// <summary>Up to half of the draws are corners, the likeliest to break the promise first.</summary>
    public IEnumerable<Scenario> Draw(SamplingOptions options)
    {
        var random = new StableRandom(options.Seed);
        int corners = (options.Draws + 1) / 2;
        var inside = Enumerable.Range(0, options.Draws).Select(k => Inside(k, random));
        return Corners(corners, random).Take(corners).Concat(inside).Take(options.Draws);
    }

    private IEnumerable<Scenario> Corners(int wanted, StableRandom random)
    {
        yield return Toward("worst-case corner", (_, _) => 1);
        if (DearestCorner() is { } dearest)
            yield return dearest;
        yield return Toward("best-case corner", (_, _) => -1);

        bool allFit = groups < 30 && 1 << groups <= wanted;
        for (int k = 1; k < (allFit ? (1 << groups) - 1 : wanted); k++)
        {
            int corner = k;
            yield return Toward("corner", (input, _) =>
                (allFit ? (corner >> groupOf[input] & 1) == 1 : random.Signed(-corner, groupOf[input], 0) < 0) ? -1 : 1);
        }
    }

    /// <summary>
    /// The corner that the dispatch's own prices point to, if it is not the one that the radius assumed: less load where the price is
    /// negative, and a lower price where the pool is sold to.
    /// </summary>
    private Scenario? DearestCorner()
    {
        HashSet<(UncertainInput, int)> reversed = [];
        foreach (var (period, state) in result.Dispatch.Periods.Select(period => period.State).Index())
        {
            reversed.UnionWith(state.Buses.Where(bus => bus.PricePerMwh < 0).Select(bus => (UncertainInput.OfLoad(bus.Id), period)));
            reversed.UnionWith(state.Pools.Where(pool => pool.PMw < 0).Select(pool => (UncertainInput.OfPrice(pool.Row), period)));
        }
        return reversed.Any(entry => inputs.Positions.ContainsKey(entry.Item1))
            ? Toward("dearest corner by prices", (input, period) => reversed.Contains((inputs.All[input], period)) ? -1 : 1)
            : null;
    }

    private Scenario Inside(int draw, StableRandom random) => draw % 2 == 0
        ? Toward("inside", (input, _) => random.Signed(draw, groupOf[input], 0))
        : Toward("inside", (input, period) => random.Signed(draw, input, period));

    /// <param name="origin">How the point was chosen.</param>
    /// <param name="adversity">From 1, the end of an input's interval that the radius assumed, to -1, the other end.</param>
    private Scenario Toward(string origin, Func<int, int, double> adversity) =>
        new(origin, inputs, (input, period) => adversity(input, period) * adverseReach[input]);
}
