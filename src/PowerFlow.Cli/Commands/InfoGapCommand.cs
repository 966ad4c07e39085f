using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class InfoGapCommand : SolvingCommand
{
    private const int ReportCurvePoints = 11;

    private readonly Argument<string[]> files;
    private readonly Option<double?> averse, seeking, targetCost;
    private readonly Option<int?> curve;
    private readonly Option<bool> both;
    private readonly Option<string?> compare;
    private readonly UncertaintyOptions uncertainty;
    private readonly StudyOptions study;
    private readonly WindowOptions windows;

    public InfoGapCommand() : base("igdt", "Find how far wind, load or prices may stray from their forecasts for a given cost.")
    {
        files = this.AddFiles();
        averse = this.AddFraction("--risk-averse", "T", "How much worse may it get before cost rises by T, such as 0.05 or 5%?");
        seeking = this.AddFraction("--risk-seeking", "T", "How much better must it get for cost to fall by T?");
        averse.Arity = seeking.Arity = ArgumentArity.ZeroOrOne;
        targetCost = this.AddNumber("--target-cost", "C", "An absolute target in place of T: per hour, or over the horizon.");
        curve = this.AddInteger("--curve", "POINTS", least: 2, "Also find the radius at evenly spaced tolerances from 0 to T.");
        both = this.AddFlag("--both", "Also solve the other strategy, at the same tolerance.");
        compare = this.AddChoice("--compare", ["links", "variants"], "Hold LCC and VSC links, or the file's variants, to one target.");
        uncertainty = new UncertaintyOptions(this);
        study = new StudyOptions(this);
        windows = new WindowOptions(this, Output);
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        bool averse = call.Has(this.averse), reports = Output.WantsReport(call) && !windows.IsGiven(call);
        if (averse == call.Has(seeking))
            throw new InputException(Name, $"give either {this.averse.Name} T or {seeking.Name} T");
        Option<double?> strategy = averse ? this.averse : seeking;
        double? tolerance = call.Get(strategy), targetCost = call.Get(this.targetCost);
        if (tolerance is null && targetCost is null)
            throw new InputException(strategy.Name, $"give a tolerance, such as 0.05 or 5%, or {this.targetCost.Name}");
        if (uncertainty.Verifies(call) && !averse)
            throw new InputException("--verify", "only a risk-averse answer makes a promise to test");
        var adjust = study.Read(call);

        var solve = study.WithActions(call, job =>
        {
            var file = job.Load();
            OptimalPowerFlow study = job.Study(Prepared);
            InfoGap question = averse ? study.RiskAverse(tolerance ?? 0) : study.RiskSeeking(tolerance ?? 0);
            return new InfoGapRequest(targetCost is { } cost ? question.WithTargetCost(cost) : question)
            {
                CurvePoints = call.Get(curve) ?? (reports ? ReportCurvePoints : null),
                BothStrategies = call.Get(both) || reports,
                Designs = call.Get(compare) switch
                {
                    "variants" when file.Variants.IsEmpty => throw new InputException(compare.Name, "the file lists no variants"),
                    "variants" => [.. file.Variants.Select(design => new Design(design.Name, job.Variant(design, Prepared)))],
                    "links" => Design.LinkTechnologies(study),
                    _ => reports && HasLinks(study) ? Design.LinkTechnologies(study) : [],
                },
                Verifies = uncertainty.Verifies(call),
                Errors = uncertainty.Errors(call, file),
                Sampling = uncertainty.Sampling(call, file),
            }.Solve(job.Cancellation);
        });
        return windows.Around(call, Files(call).Length, Prepared, solve);

        OptimalPowerFlow Prepared(OptimalPowerFlow given) => uncertainty.Weigh(call, adjust(given));
    }

    // The linear model cannot tell the technologies apart.
    private static bool HasLinks(OptimalPowerFlow study) => !study.IsLinear && study.Network.WindFarms().Any(farm => farm.Link is not null);
}
