using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Reporting;
using PowerFlow.Igdt.Sampling;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt;

/// <summary>The answer of an info-gap study to one target. Immutable. Costs are per hour, or totals over a horizon.</summary>
public sealed class InfoGapResult
{
    private readonly Goal goal;

    internal InfoGapResult(BaseCase baseCase, Goal goal, Finding finding, int iterations, TimeSpan solveTime) =>
        (BaseCase, this.goal, Finding, Iterations, SolveTime) = (baseCase, goal, finding, iterations, solveTime);

    /// <summary>
    /// How the study ended. It is unreachable when no radius meets the target, and infeasible when the base case is;
    /// the diagnosis of <see cref="Dispatch"/> then says why.
    /// </summary>
    public SolveStatus Status => Finding.Status;

    /// <summary>Whether the target is met at <see cref="Radius"/>.</summary>
    public bool IsSolved => Status == SolveStatus.Solved;

    /// <summary>Whether the base case and the dispatch survive every outage of the study, with none left out.</summary>
    public bool IsSecure => Base.IsSecure && Dispatch.Outages.All(outage => outage.UnsecuredPeriods.IsEmpty);

    /// <summary>The question that was asked.</summary>
    public Strategy Strategy => BaseCase.Strategy;

    /// <summary>The weights of the uncertain inputs.</summary>
    public Uncertainty Uncertainty => BaseCase.Uncertainty;

    /// <summary>
    /// The target's distance from the base cost, as a fraction of it. Negative for an absolute target on the other side of it.
    /// </summary>
    public double Tolerance => goal.Tolerance;

    /// <summary>The least cost at the forecast. NaN if the base case was not solved.</summary>
    public double BaseCost => BaseCase.Cost;

    /// <summary>The cost that is not to be exceeded.</summary>
    public double TargetCost => goal.TargetCost;

    /// <summary>The fraction by which an input of weight 1 strays from its forecast. NaN if infeasible or not converged.</summary>
    public double Radius => Finding.Radius;

    /// <summary>What stops the radius. Null if infeasible or not converged.</summary>
    public RadiusLimit? LimitedBy => Finding.LimitedBy;

    /// <summary>The cost of <see cref="Dispatch"/>.</summary>
    public double Cost => Dispatch.Cost;

    /// <summary>The least-cost dispatch at <see cref="Radius"/>, with its prices in money.</summary>
    public OpfResult Dispatch => Finding.Dispatch;

    /// <summary>The least-cost dispatch at the forecast. Give it to <see cref="InfoGap.WithBase"/> to ask further questions.</summary>
    public OpfResult Base => BaseCase.Result;

    /// <summary>What would change the radius. Null where there is no radius, or the forecast itself is the answer.</summary>
    public RadiusExplanation? Explanation => Finding.Explanation;

    /// <summary>
    /// The solver's iterations for this answer. They include the base case's, unless that was given or is shared by a curve.
    /// </summary>
    public int Iterations { get; }

    /// <summary>The time taken by the work that <see cref="Iterations"/> counts.</summary>
    public TimeSpan SolveTime { get; }

    /// <summary>The answer in a sentence, such as "Wind may fall 17.3 % below forecast before cost rises by 5 %."</summary>
    /// <remarks>Any <see cref="Warning"/> follows it.</remarks>
    public string Message => Answer.Of(this);

    /// <summary>Null, unless the dispatch at an edge of feasibility may not be the cheapest, nor its prices true.</summary>
    public string? Warning => Finding.IsPushed ? Answer.Pushed : null;

    internal BaseCase BaseCase { get; }

    internal Finding Finding { get; }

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

    /// <summary>Writes the answer, its explanation and its dispatch as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer) => ResultJson.Write(writer, this);

    /// <summary>The answer, its explanation and its dispatch as one JSON object on one line.</summary>
    public string ToJson() => JsonText.Of(WriteJson);

    /// <summary>Writes one CSV file for each table of the <see cref="Dispatch"/> into a folder, which is created if need be.</summary>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Dispatch.SaveCsv(folder);

    /// <inheritdoc cref="Message"/>
    public override string ToString() => Message;

    internal InfoGapResult WithEffort(int iterations, TimeSpan solveTime) => new(BaseCase, goal, Finding, iterations, solveTime);
}
