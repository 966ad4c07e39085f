using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class InfoGapCommand : SolvingCommand
{
    private const int ReportCurvePoints = 11;

    private readonly Argument<string[]> _files;
    private readonly Option<double?> _averse, _seeking, _targetCost;
    private readonly Option<int?> _curve;
    private readonly Option<bool> _both;
    private readonly Option<string?> _compare;
    private readonly UncertaintyOptions _uncertainty;
    private readonly StudyOptions _study;

    public InfoGapCommand() : base("igdt", "Find how far wind, load or prices may stray from their forecasts for a given cost.")
    {
        _files = this.AddFiles();
        _averse = this.AddFraction("--risk-averse", "T", "How much worse may it get before cost rises by T, such as 0.05 or 5%?");
        _seeking = this.AddFraction("--risk-seeking", "T", "How much better must it get for cost to fall by T?");
        _averse.Arity = _seeking.Arity = ArgumentArity.ZeroOrOne;
        _targetCost = this.AddNumber("--target-cost", "C", "An absolute target in place of T: per hour, or over the horizon.");
        _curve = this.AddInteger("--curve", "POINTS", least: 2, "Also find the radius at evenly spaced tolerances from 0 to T.");
        _both = this.AddFlag("--both", "Also solve the other strategy, at the same tolerance.");
        _compare = this.AddChoice("--compare", ["links", "variants"], "Hold LCC and VSC links, or the file's variants, to one target.");
        _uncertainty = new UncertaintyOptions(this);
        _study = new StudyOptions(this);
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(_files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        bool averse = call.Has(_averse), reports = Output.WantsReport(call);
        if (averse == call.Has(_seeking))
            throw new InputException(Name, $"give either {_averse.Name} T or {_seeking.Name} T");
        Option<double?> strategy = averse ? _averse : _seeking;
        double? tolerance = call.Get(strategy), targetCost = call.Get(_targetCost);
        if (tolerance is null && targetCost is null)
            throw new InputException(strategy.Name, $"give a tolerance, such as 0.05 or 5%, or {_targetCost.Name}");
        if (_uncertainty.Verifies(call) && !averse)
            throw new InputException("--verify", "only a risk-averse answer makes a promise to test");
        var adjust = _study.Read(call);

        return job =>
        {
            var file = Study.Load(job.File);
            OptimalPowerFlow study = Prepared(file.OptimalPowerFlow());
            InfoGap question = averse ? study.RiskAverse(tolerance ?? 0) : study.RiskSeeking(tolerance ?? 0);
            return new InfoGapRequest(targetCost is { } cost ? question.WithTargetCost(cost) : question)
            {
                CurvePoints = call.Get(_curve) ?? (reports ? ReportCurvePoints : null),
                BothStrategies = call.Get(_both) || reports,
                Designs = call.Get(_compare) switch
                {
                    "variants" when file.Variants.IsEmpty => throw new InputException(_compare.Name, "the file lists no variants"),
                    "variants" => [.. file.Variants.Select(design => new Design(design.Name, Prepared(design.Study)))],
                    "links" => Design.LinkTechnologies(study),
                    _ => reports && HasLinks(study) ? Design.LinkTechnologies(study) : [],
                },
                Verifies = _uncertainty.Verifies(call),
                Errors = _uncertainty.Errors(call, file),
                Sampling = _uncertainty.Sampling(call, file),
            }.Solve(job.Cancellation);

            OptimalPowerFlow Prepared(OptimalPowerFlow given) => job.Attach(_uncertainty.Weigh(call, adjust(given)));
        };
    }

    // The linear model cannot tell the technologies apart.
    private static bool HasLinks(OptimalPowerFlow study) => !study.IsLinear && study.Network.WindFarms().Any(farm => farm.Link is not null);
}
