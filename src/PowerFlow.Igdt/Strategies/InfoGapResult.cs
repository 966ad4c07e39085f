using PowerFlow.Core;
using PowerFlow.Igdt.Strategies;

namespace PowerFlow.Igdt;

/// <summary>The answer of an info-gap study to one target. Immutable. Costs are per hour, or totals over a horizon.</summary>
public sealed partial class InfoGapResult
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

    /// <summary>
    /// The solver's iterations for this answer. They include the base case's, unless that was given or is shared by a curve.
    /// </summary>
    public int Iterations { get; }

    /// <summary>The time taken by the work that <see cref="Iterations"/> counts.</summary>
    public TimeSpan SolveTime { get; }

    internal BaseCase BaseCase { get; }

    internal Finding Finding { get; }

    /// <summary>The outages that the base case or the dispatch leaves out, each with the 1-based periods in which it does.</summary>
    internal IEnumerable<(string Outage, int Period)> Unsecured() =>
        new[] { Base, Dispatch }.Where(dispatch => dispatch.IsSolved).SelectMany(dispatch => dispatch.Outages)
            .SelectMany(outage => outage.UnsecuredPeriods.Select(period => (outage.Name, period)));

    internal InfoGapResult WithEffort(int iterations, TimeSpan solveTime) => new(BaseCase, goal, Finding, iterations, solveTime);
}
