using MathNet.Numerics.Distributions;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads the settings of sampling and the distributions of forecast errors.</summary>
internal static class SamplingReader
{
    public static SamplingOptions Options(JsonObject json)
    {
        var usual = new SamplingOptions();
        return new SamplingOptions
        {
            Draws = json["draws"]?.Integer(1, SamplingOptions.MostDraws) ?? usual.Draws,
            Seed = json["seed"]?.Integer() ?? usual.Seed,
            Confidence = json["confidence"]?.Number(value => value is > 0 and < 1, "must lie between 0 and 1") ?? usual.Confidence,
        };
    }

    public static ForecastErrors Errors(JsonObject json) => new()
    {
        Wind = json["wind"]?.Object(Distribution),
        Load = json["load"]?.Object(Distribution),
        Price = json["price"]?.Object(Distribution),
        IndependentFarms = json["independentFarms"]?.Boolean() ?? false,
        IndependentPeriods = json["independentPeriods"]?.Boolean() ?? false,
    };

    public static IContinuousDistribution? Distribution(JsonObject json) =>
        json.Kind("normal", "laplace", "studentT", "uniform", "triangular", "beta") switch
        {
            "normal" => new Normal(Mean(json), Positive(json, "standardDeviation")),
            "laplace" => new Laplace(Mean(json), Positive(json, "scale")),
            "studentT" => new StudentT(Mean(json), Positive(json, "scale"), Positive(json, "degreesOfFreedom")),
            "uniform" => Uniform(json),
            "triangular" => Triangle(json),
            "beta" => ScaledBeta(json),
            _ => null,
        };

    private static ContinuousUniform Uniform(JsonObject json)
    {
        var (min, max) = Span(json);
        return new ContinuousUniform(min, max);
    }

    private static Triangular Triangle(JsonObject json)
    {
        var (min, max) = Span(json);
        double? mode = json["mode"]?.Number(value => !json.IsSound || (value >= min && value <= max), "must lie between min and max");
        return new Triangular(min, max, Math.Clamp(mode ?? min / 2 + max / 2, min, max));
    }

    private static BetaScaled ScaledBeta(JsonObject json)
    {
        var (min, max) = Span(json);
        return new BetaScaled(Positive(json, "alpha"), Positive(json, "beta"), min, max - min);
    }

    // After a problem these return harmless stand-ins, so that reading can go on.
    private static double Mean(JsonObject json) => json["mean"]?.Number() ?? 0;

    private static double Positive(JsonObject json, string name) => json.Required(name)?.Positive() ?? 1;

    private static (double Min, double Max) Span(JsonObject json)
    {
        double min = json.RequiredNumber("min"), max = json.RequiredNumber("max");
        if (min < max && double.IsFinite(max - min))
            return (min, max);
        if (json.IsSound)
            json.Self.Report("min must be below max, by a finite amount");
        return (0, 1);
    }
}
