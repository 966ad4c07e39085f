using MathNet.Numerics.Distributions;

namespace PowerFlow.Igdt.Sampling;

/// <summary>The exact (Clopper-Pearson) two-sided interval for a probability, which keeps its confidence near 0 and 1 too.</summary>
internal static class BinomialInterval
{
    public static double Lower(int successes, int trials, double confidence) =>
        successes == 0 ? 0 : Beta.InvCDF(successes, trials - successes + 1, (1 - confidence) / 2);

    public static double Upper(int successes, int trials, double confidence) => 1 - Lower(trials - successes, trials, confidence);
}
