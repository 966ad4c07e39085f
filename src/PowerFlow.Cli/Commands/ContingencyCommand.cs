using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

internal sealed class ContingencyCommand : SolvingCommand
{
    private readonly Argument<string[]> files;
    private readonly OutageOption outages;
    private readonly RatingOption rating;
    private readonly LoadFlowOptions options;

    public ContingencyCommand() : base("contingencies", "Trip each element, or those given, and list the limits that are violated.") =>
        (files, outages, rating, options) = (this.AddFiles(), new(this, "Trip"), new(this), new(this));

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var (describe, (kinds, named), level) = (options.Read(call), outages.Read(call), rating.Read(call));
        return job =>
        {
            var file = job.Load();
            var study = describe(file.Network).WithLogger(job.Logger).Contingencies().WithOutagesOf(file.OptimalPowerFlow());
            if (outages.IsGiven(call))
                study = study.WithoutOutages().WithOutages(named(file.Network)).WithEverySingleOutage(kinds);
            study = study.WithRating(level ?? study.Rating).WithThreads(job.Threads).WithStudyProgress(job.Progress);
            return new ContingencyAnswer(study.Solve(job.Cancellation));
        };
    }
}
