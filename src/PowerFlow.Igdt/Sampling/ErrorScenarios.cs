using MathNet.Numerics.Distributions;
using MathNet.Numerics.Random;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt.Sampling;

/// <summary>Draws inputs from the user's distributions of forecast errors.</summary>
internal sealed class ErrorScenarios
{
    private readonly VariedInputs inputs;

    /// <summary>One entry for each value that is drawn; inputs that share an error share an entry.</summary>
    private readonly List<IContinuousDistribution> sources = [];
    private readonly List<int> sourceOf = [];
    private readonly int drawnPeriods;

    public ErrorScenarios(BaseCase baseCase, ForecastErrors errors)
    {
        Network network = baseCase.Study.Network;
        var names = baseCase.Plants.Select(plant => plant.NameIn(network));
        InputException.ThrowIfAny([.. errors.Farms.Keys.Except(names).Order(StringComparer.Ordinal)
            .Select(name => new InputProblem($"forecast error of wind farm '{name}'", "the network has no farm of that name"))]);
        inputs = new VariedInputs([.. baseCase.Inputs.Where(input => DistributionOf(input) is not null)], baseCase.Study);
        if (inputs.All.Length == 0)
            throw new InputException("forecast errors", "no input of this study has a distribution");

        Dictionary<(InputKind, string?), int> shared = [];
        foreach (UncertainInput input in inputs.All)
        {
            bool alone = input.IsPlant && (errors.IndependentFarms || errors.Farms.ContainsKey(input.NameIn(network)));
            var key = (KindOf(input), alone ? input.NameIn(network) : null);
            if (shared.TryAdd(key, sources.Count))
                sources.Add(DistributionOf(input)!);
            sourceOf.Add(shared[key]);
        }
        drawnPeriods = errors.IndependentPeriods ? inputs.Periods : 1;

        InputKind KindOf(UncertainInput input) =>
            input.IsPlant && (errors.Generation is null || input.NounIn(network) == "wind") ? InputKind.Wind : input.Kind;

        IContinuousDistribution? DistributionOf(UncertainInput input) => KindOf(input) switch
        {
            InputKind.Wind => errors.Farms.GetValueOrDefault(input.NameIn(network)) ?? errors.Wind,
            InputKind.Generation => errors.Farms.GetValueOrDefault(input.NameIn(network)) ?? errors.Generation,
            InputKind.Load => errors.Load,
            _ => errors.Price,
        };
    }

    public IEnumerable<Scenario> Draw(SamplingOptions options)
    {
        var random = new MersenneTwister(options.Seed, threadSafe: false);
        for (int draw = 0; draw < options.Draws; draw++)
        {
            double[][] values = [.. sources.Select(source => Sample(source, random))];
            yield return new Scenario("drawn", inputs, (input, period) =>
                Math.Max(values[sourceOf[input]][period % drawnPeriods], inputs.All[input].Kind == InputKind.Price ? double.MinValue : -1));
        }
    }

    // The interface offers no other way to seed a distribution.
    private double[] Sample(IContinuousDistribution source, Random random)
    {
        var values = new double[drawnPeriods];
        lock (source)
        {
            Random own = source.RandomSource;
            source.RandomSource = random;
            try
            {
                for (int k = 0; k < values.Length; k++)
                    values[k] = source.Sample();
            }
            finally
            {
                source.RandomSource = own;
            }
        }
        return values.All(double.IsFinite)
            ? values
            : throw new InputException("forecast errors", "a distribution gave a value that is not finite");
    }
}
