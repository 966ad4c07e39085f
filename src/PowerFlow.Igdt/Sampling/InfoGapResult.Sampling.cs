using PowerFlow.Core;
using PowerFlow.Igdt.Sampling;

namespace PowerFlow.Igdt;

public sealed partial class InfoGapResult
{
    /// <summary>Tests a risk-averse answer: solves the study at corners of the uncertainty set and at random points inside it.</summary>
    /// <param name="options">The number of draws and their seed, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the solves.</param>
    /// <exception cref="InputException">This is no solved risk-averse result, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The check was cancelled.</exception>
    public GuaranteeCheck CheckGuarantee(SamplingOptions? options = null, CancellationToken cancellationToken = default) =>
        Sampler.CheckGuarantee(this, options ?? new(), cancellationToken);

    /// <summary>
    /// Estimates the probability that the least cost stays within <see cref="TargetCost"/>, given distributions of the errors.
    /// </summary>
    /// <param name="errors">The distributions. The radius and the weights play no part.</param>
    /// <param name="options">The number of draws, their seed and the confidence, or null for the defaults.</param>
    /// <param name="cancellationToken">Stops the solves.</param>
    /// <exception cref="InputException">There is no base case, no input has a distribution, or an option is out of range.</exception>
    /// <exception cref="OperationCanceledException">The estimate was cancelled.</exception>
    public TargetProbability EstimateProbability(
        ForecastErrors errors, SamplingOptions? options = null, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(errors);
        return Sampler.EstimateProbability(this, errors, options ?? new(), cancellationToken);
    }
}
