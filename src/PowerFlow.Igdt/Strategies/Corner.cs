using PowerFlow.Core;

namespace PowerFlow.Igdt.Strategies;

/// <summary>
/// A corner of the uncertainty set: the side to which each of the <see cref="BaseCase.TwoSided"/> inputs strays in each period. Immutable.
/// </summary>
internal sealed class Corner : IEquatable<Corner>
{
    /// <summary>A price below this share of the largest one is the solver's noise, and points to no side.</summary>
    private const double Noise = 1e-5;

    private readonly BaseCase baseCase;
    private readonly bool[] reversed;

    /// <param name="baseCase">Lists the inputs.</param>
    /// <param name="isReversed">By an input's position and the period, whether it strays against its usual direction.</param>
    public Corner(BaseCase baseCase, Func<int, int, bool> isReversed)
    {
        this.baseCase = baseCase;
        int count = baseCase.TwoSided.Length;
        reversed = new bool[count * baseCase.Study.Periods.Length];
        for (int k = 0; k < reversed.Length; k++)
            reversed[k] = isReversed(k % count, k / count);
    }

    public static Corner Usual(BaseCase baseCase) => new(baseCase, (_, _) => false);

    /// <summary>The corner with each input on the side that a dispatch's prices make dearer.</summary>
    /// <param name="baseCase">Lists the inputs.</param>
    /// <param name="dispatch">Gives the nodal prices.</param>
    /// <param name="costPerDeviceInput">By period, the slope of the cost in each input of a device, where that is known.</param>
    public static Corner Dearest(
        BaseCase baseCase, OpfResult dispatch, IReadOnlyDictionary<(UncertainInput, int), double>? costPerDeviceInput = null)
    {
        Dictionary<(UncertainInput, int), double> slopes = costPerDeviceInput is null ? [] : new(costPerDeviceInput);
        double noise = Noise * dispatch.Periods.Max(period => period.State.Buses.Max(bus => Math.Abs(bus.PricePerMwh)));
        foreach (var (index, period) in dispatch.Periods.Index())
        {
            // The base case has the power factors, since a load may have fallen to nothing in the dispatch.
            foreach (var (bus, load) in period.State.Buses.Zip(baseCase.Result.Periods[index].State.Buses))
            {
                double perMw = bus.PricePerMwh + bus.PricePerMvarh * load.LoadMvar / load.LoadMw;
                if (load.LoadMw > 0 && perMw < -noise)
                    slopes[(UncertainInput.OfLoad(bus.Id), index)] = perMw;
            }
        }
        return new(baseCase, (input, period) =>
            Deviation.Adverse(baseCase.TwoSided[input].Kind) * slopes.GetValueOrDefault((baseCase.TwoSided[input], period)) < -noise);
    }

    public bool IsReversed(int position, int period) => reversed[period * baseCase.TwoSided.Length + position];

    /// <summary>An input's deviation per unit of radius, as a fraction of its size. A pool's price follows the trade instead.</summary>
    public double MoveOf(UncertainInput input, int period)
    {
        int side = baseCase.TwoSidedPositions.TryGetValue(input, out int position) && IsReversed(position, period) ? -1 : 1;
        return side * baseCase.Strategy.Sign() * Deviation.Adverse(input.Kind) * baseCase.WeightOf(input);
    }

    public bool Equals(Corner? other) => other is not null && reversed.AsSpan().SequenceEqual(other.reversed);

    public override bool Equals(object? obj) => Equals(obj as Corner);

    public override int GetHashCode() => reversed.AsSpan().Count(true);
}
