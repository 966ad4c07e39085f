using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Strategies;
using static System.FormattableString;

namespace PowerFlow.Igdt.Sampling;

/// <summary>The inputs that a run of draws varies, each with its position.</summary>
internal sealed class VariedInputs(UncertainInput[] inputs, OptimalPowerFlow study)
{
    public UncertainInput[] All => inputs;

    public int Periods => study.Periods.Length;

    public Network Network => study.Network;

    public Dictionary<UncertainInput, int> Positions { get; } = inputs.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
}

/// <summary>The study with its inputs set to one draw.</summary>
/// <param name="origin">How the draw was chosen.</param>
/// <param name="inputs">What varies.</param>
/// <param name="fraction">The deviation by an input's position and the period. A function, so that no draw stores a value per bus.</param>
internal sealed class Scenario(string origin, VariedInputs inputs, Func<int, int, double> fraction) : OpfExtension
{
    public override Expr Adjust(PointInput input, int periodIndex) =>
        inputs.Positions.TryGetValue(UncertainInput.Of(input), out int position)
            ? input.Nominal + fraction(position, periodIndex) * Deviation.Size(input)
            : input.Nominal;

    public IEnumerable<InputDeviation> Deviations() =>
        from period in Enumerable.Range(0, inputs.Periods)
        from entry in inputs.All.Index()
        select new InputDeviation(entry.Item.Kind, entry.Item.NameIn(inputs.Network), period + 1, fraction(entry.Index, period));

    public string Describe() => $"{origin}: " + string.Join(", ", inputs.All.GroupBy(input => input.NounIn(inputs.Network)).Select(kind =>
    {
        double[] all =
            [.. kind.SelectMany(_ => Enumerable.Range(0, inputs.Periods), (input, period) => fraction(inputs.Positions[input], period))];
        var (name, least, most) = (kind.Key, 100 * all.Min(), 100 * all.Max());
        return least == most ? Invariant($"{name} {most:+0.0;-0.0} %") : Invariant($"{name} {least:+0.0;-0.0} to {most:+0.0;-0.0} %");
    }));
}
