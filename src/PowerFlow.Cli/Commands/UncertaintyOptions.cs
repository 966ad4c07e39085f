using System.CommandLine;
using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say what is uncertain and how to sample it. They override a study file.</summary>
internal sealed class UncertaintyOptions(Command command)
{
    private readonly Option<double?> windWeight =
        command.AddFraction("--wind-weight", "W", "How strongly the radius moves wind. Default: 1.");
    private readonly Option<double?> loadWeight = command.AddFraction("--load-weight", "W", "How strongly it moves load. Default: 0.");
    private readonly Option<double?> priceWeight =
        command.AddFraction("--price-weight", "W", "How strongly it moves pool prices. Default: 0.");
    private readonly Option<string[]> uncertain = command.AddList(
        "--uncertain", "WHAT[=W]", "Make a generator, or all of a fuel, uncertain with weight W. Default: 1. Repeatable.");
    private readonly Option<bool> verify =
        command.AddFlag("--verify", "Test a risk-averse promise at corners and inner points of the set.");
    private readonly Option<bool> probability =
        command.AddFlag("--probability", "Estimate the chance of meeting the target, from the study file's forecast errors.");
    private readonly Option<double?> windError =
        command.AddFraction("--wind-error", "SD", "The same, for a normal wind error of this size.");
    private readonly Option<double?> loadError = command.AddFraction("--load-error", "SD", "The same, for a normal load error.");
    private readonly Option<double?> priceError = command.AddFraction("--price-error", "SD", "The same, for a normal price error.");
    private readonly Option<int?> draws = command.AddInteger("--draws", "N", least: 1, "How many samples to solve. Default: 200.");
    private readonly Option<int?> seed = command.AddInteger("--seed", "N", least: 0, "The seed of the samples. Default: 1.");

    public bool Verifies(Invocation call) => call.Get(verify);

    public OptimalPowerFlow Weigh(Invocation call, OptimalPowerFlow study)
    {
        if (!new[] { windWeight, loadWeight, priceWeight }.Any(call.Has) && !call.Has(uncertain))
            return study;
        Uncertainty given = (call.Get(uncertain) ?? [])
            .Aggregate(study.GetUncertainty(), (all, text) => WithPlants(all, text, study.Network));
        return study.WithUncertainty(given with
        {
            Wind = call.Get(windWeight) ?? given.Wind,
            Load = call.Get(loadWeight) ?? given.Load,
            Price = call.Get(priceWeight) ?? given.Price,
        });
    }

    public SamplingOptions Sampling(Invocation call, StudyFile file)
    {
        SamplingOptions given = file.Sampling ?? new();
        return given with { Draws = call.Get(draws) ?? given.Draws, Seed = call.Get(seed) ?? given.Seed };
    }

    /// <summary>The distributions to sample, or null if no probability is asked for.</summary>
    public ForecastErrors? Errors(Invocation call, StudyFile file)
    {
        if (!new[] { windError, loadError, priceError }.Any(call.Has))
        {
            return !call.Get(probability) ? null : file.ForecastErrors
                ?? throw new InputException(probability.Name, "the file has no forecast errors: give one, such as --wind-error 10%");
        }
        ForecastErrors given = file.ForecastErrors ?? new();
        return given with
        {
            Wind = Error(windError) ?? given.Wind,
            Load = Error(loadError) ?? given.Load,
            Price = Error(priceError) ?? given.Price,
        };

        Normal? Error(Option<double?> option) => call.Get(option) is { } deviation ? new Normal(0, deviation) : null;
    }

    private Uncertainty WithPlants(Uncertainty weights, string text, Network network)
    {
        int mark = text.LastIndexOf('=');
        string what = (mark < 0 ? text : text[..mark]).Trim();
        double weight = mark < 0 ? 1 : Declarations.Fraction(text[(mark + 1)..])
            ?? throw new InputException(uncertain.Name, $"in '{text}', the weight must be a fraction (0.5) or a percentage (50%)");
        return network.Generators.Any(unit => what.Equals(unit.Fuel?.Trim(), StringComparison.OrdinalIgnoreCase))
            ? weights.WithFuel(what, weight)
            : weights.WithGenerator(what, weight);
    }
}
