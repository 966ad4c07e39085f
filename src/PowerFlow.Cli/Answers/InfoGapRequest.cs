using PowerFlow.Igdt;

namespace PowerFlow.Cli.Answers;

/// <summary>An info-gap question, with the further studies that are asked for around it. All share one base case.</summary>
internal sealed record InfoGapRequest(InfoGap Question)
{
    public int? CurvePoints { get; init; }

    /// <summary>The tolerance at which the curves end, if not the question's own.</summary>
    public double? CurveEnd { get; init; }

    public bool BothStrategies { get; init; }

    public IReadOnlyList<Design> Designs { get; init; } = [];

    public bool Verifies { get; init; }

    public ForecastErrors? Errors { get; init; }

    public SamplingOptions? Sampling { get; init; }

    public InfoGapAnswer Solve(CancellationToken cancellation)
    {
        InfoGapResult result = Question.Solve(cancellation);
        if (!result.Base.IsSolved)
            return new InfoGapAnswer(result);

        InfoGap question = Question.WithBase(result.Base);
        InfoGap? other = BothStrategies && result.Tolerance >= 0 ? OtherStrategy(result).WithBase(result.Base) : null;
        return new InfoGapAnswer(result)
        {
            Curve = Trace(question),
            Other = other?.Solve(cancellation),
            OtherCurve = Trace(other),
            Comparison = Designs.Count == 0 ? null
                : CurvePoints is { } points ? question.CompareCurves(Designs, points, cancellation)
                : question.Compare(Designs, cancellation),
            Guarantee = Verifies && result.IsSolved ? result.CheckGuarantee(Sampling, cancellation) : null,
            Probability = Errors is null ? null : result.EstimateProbability(Errors, Sampling, cancellation),
        };

        InfoGapCurve? Trace(InfoGap? study) =>
            CurvePoints is { } count ? (CurveEnd is { } end ? study?.WithTolerance(end) : study)?.SolveCurve(count, cancellation) : null;
    }

    private InfoGap OtherStrategy(InfoGapResult result) =>
        result.Strategy == Strategy.RiskAverse ? Question.Study.RiskSeeking(result.Tolerance) : Question.Study.RiskAverse(result.Tolerance);
}
