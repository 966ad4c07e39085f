using MathNet.Numerics.Distributions;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A distribution of forecast errors, as fractions: 0.1 is 10 % above forecast.</summary>
internal abstract record DistributionEntry
{
    public static Kinds<DistributionEntry> Kinds() => new(
        ("normal", typeof(NormalEntry)), ("laplace", typeof(LaplaceEntry)), ("studentT", typeof(StudentEntry)),
        ("uniform", typeof(UniformEntry)), ("triangular", typeof(TriangularEntry)), ("beta", typeof(BetaEntry)));

    public static DistributionEntry Of(IContinuousDistribution errors) => errors switch
    {
        Normal normal => new NormalEntry(normal.StdDev, normal.Mean),
        Laplace laplace => new LaplaceEntry(laplace.Scale, laplace.Location),
        StudentT student => new StudentEntry(student.Scale, student.DegreesOfFreedom, student.Location),
        ContinuousUniform uniform => new UniformEntry(uniform.LowerBound, uniform.UpperBound),
        Triangular triangle => new TriangularEntry(triangle.LowerBound, triangle.UpperBound, triangle.Mode),
        BetaScaled beta => new BetaEntry(beta.Location, beta.Location + beta.Scale, beta.A, beta.B),
        Beta beta => new BetaEntry(0, 1, beta.A, beta.B),
        _ => throw new InputException(
            "forecast errors",
            $"a study file cannot hold a {errors.GetType().Name} distribution, only {string.Join(", ", Kinds().Types.Keys)}"),
    };

    public abstract IContinuousDistribution ToDistribution();

    private static double Finite(double mean) => double.IsFinite(mean) ? mean : throw Refusal("the mean must be finite");

    private static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value) ? value : throw Refusal(Invariant($"{name} is {value}; it must be finite and above 0"));

    private static double Below(double min, double max) =>
        min < max && double.IsFinite(max - min) ? min : throw Refusal("min must be below max, by a finite amount");

    private static InputException Refusal(string message) => new("distribution", message);

    internal sealed record NormalEntry(double StandardDeviation, double Mean = 0) : DistributionEntry
    {
        public override IContinuousDistribution ToDistribution() =>
            new Normal(Finite(Mean), Positive(StandardDeviation, "standardDeviation"));
    }

    internal sealed record LaplaceEntry(double Scale, double Mean = 0) : DistributionEntry
    {
        public override IContinuousDistribution ToDistribution() => new Laplace(Finite(Mean), Positive(Scale, "scale"));
    }

    internal sealed record StudentEntry(double Scale, double DegreesOfFreedom, double Mean = 0) : DistributionEntry
    {
        public override IContinuousDistribution ToDistribution() =>
            new StudentT(Finite(Mean), Positive(Scale, "scale"), Positive(DegreesOfFreedom, "degreesOfFreedom"));
    }

    internal sealed record UniformEntry(double Min, double Max) : DistributionEntry
    {
        public override IContinuousDistribution ToDistribution() => new ContinuousUniform(Below(Min, Max), Max);
    }

    internal sealed record TriangularEntry(double Min, double Max, double? Mode = null) : DistributionEntry
    {
        public override IContinuousDistribution ToDistribution() => new Triangular(
            Below(Min, Max), Max, Mode < Min || Mode > Max ? throw Refusal("mode must lie between min and max") : Mode
                ?? Min + (Max - Min) / 2);
    }

    internal sealed record BetaEntry(double Min, double Max, double Alpha, double Beta) : DistributionEntry
    {
        public override IContinuousDistribution ToDistribution() =>
            new BetaScaled(Positive(Alpha, "alpha"), Positive(Beta, "beta"), Below(Min, Max), Max - Min);
    }
}
