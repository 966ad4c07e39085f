using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Sampling;

/// <summary>Chooses points of the uncertainty set, in which every input lies within its weight times the radius of its forecast.</summary>
/// <remarks>
/// The errors of many buses, drawn one by one, cancel and never come near a corner. So corners, and half of the inner points, move groups:
/// each farm, each pool, the generators of each fuel, and all load together.
/// The other inner points move every input in every period on its own.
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
        inputs = new VariedInputs([.. baseCase.Varying], baseCase.Study);
        adverseReach =
            [.. inputs.All.Select(input => Deviation.Adverse(input.Kind) * Math.Min(1, baseCase.WeightOf(input) * result.Radius))];
        groupOf = new int[inputs.All.Length];
        Dictionary<string, int> shared = [];
        foreach (var (k, input) in inputs.All.Index())
        {
            string noun = input.NounIn(inputs.Network);
            groupOf[k] = input.Kind is InputKind.Load or InputKind.Generation && !shared.TryAdd(noun, groups) ? shared[noun] : groups++;
        }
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
        Scenario worst = Deciding("worst-case corner", 1), best = Deciding("best-case corner", -1);
        yield return worst;
        Corner dearest = Corner.Dearest(result.BaseCase, result.Dispatch);
        if (!dearest.Equals(result.Finding.Corner))
        {
            yield return new("dearest corner by prices", inputs, (input, period) => result.Radius
                * (inputs.All[input].IsPoolPrice ? result.MoveOf(inputs.All[input], period) : dearest.MoveOf(inputs.All[input], period)));
        }
        yield return best;
        foreach (Scenario corner in new[] { Toward("corner", (_, _) => 1), Toward("corner", (_, _) => -1) })
        {
            if (!corner.Deviations().SequenceEqual(worst.Deviations()) && !corner.Deviations().SequenceEqual(best.Deviations()))
                yield return corner;
        }

        bool allFit = groups < 30 && 1 << groups <= wanted;
        for (int k = 1; k < (allFit ? (1 << groups) - 1 : wanted); k++)
        {
            int corner = k;
            yield return Toward("corner", (input, _) =>
                (allFit ? (corner >> groupOf[input] & 1) == 1 : random.Signed(-corner, groupOf[input], 0) < 0) ? -1 : 1);
        }
    }

    /// <summary>The corner that decides the radius, or with a sign of -1 its opposite.</summary>
    private Scenario Deciding(string origin, int sign) =>
        new(origin, inputs, (input, period) => sign * Math.Clamp(result.MoveOf(inputs.All[input], period) * result.Radius, -1, 1));

    private Scenario Inside(int draw, StableRandom random) => draw % 2 == 0
        ? Toward("inside", (input, _) => random.Signed(draw, groupOf[input], 0))
        : Toward("inside", (input, period) => random.Signed(draw, input, period));

    /// <param name="origin">How the point was chosen.</param>
    /// <param name="adversity">From 1, the usually harmful end of an input's interval, to -1, the other end.</param>
    private Scenario Toward(string origin, Func<int, int, double> adversity) =>
        new(origin, inputs, (input, period) => adversity(input, period) * adverseReach[input]);
}
