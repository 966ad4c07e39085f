using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Strategies;
using static System.FormattableString;

namespace PowerFlow.Igdt.Sampling;

/// <summary>The inputs that a run of draws varies, each with its position.</summary>
internal sealed class VariedInputs(UncertainInput[] inputs, int periods)
{
    public UncertainInput[] All => inputs;

    public int Periods => periods;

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
        select new InputDeviation(entry.Item.Kind, entry.Item.Element, period + 1, fraction(entry.Index, period));

    public string Describe() => $"{origin}: " + string.Join(", ", Deviations().GroupBy(deviation => deviation.Kind).Select(kind =>
    {
        double least = 100 * kind.Min(deviation => deviation.Fraction), most = 100 * kind.Max(deviation => deviation.Fraction);
        string name = Deviation.Noun(kind.Key);
        return least == most ? Invariant($"{name} {most:+0.0;-0.0} %") : Invariant($"{name} {least:+0.0;-0.0} to {most:+0.0;-0.0} %");
    }));
}
