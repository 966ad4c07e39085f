using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

internal sealed class ContingencyCommand : SolvingCommand
{
    private readonly Argument<string[]> files;
    private readonly OutageOption outages;
    private readonly RatingOption rating;
    private readonly LoadFlowOptions options;
    private readonly Option<bool> stream;

    public ContingencyCommand() : base("contingencies", "Trip each element, or those given, and list the limits that are violated.")
    {
        (files, outages, rating, options) = (this.AddFiles(), new(this, "Trip"), new(this), new(this));
        stream = this.AddFlag("--stream", "Print a line for each outage as soon as it is solved, and the summary last.");
    }

    protected override string[] Files(Invocation call) => call.Line.GetRequiredValue(files);

    protected override Func<Job, Answer> Prepare(Invocation call)
    {
        var (describe, (kinds, named), level) = (options.Read(call), outages.Read(call), rating.Read(call));
        if (call.Get(stream) && Files(call).Length > 1)
            throw new InputException(stream.Name, "it follows one analysis, so give one FILE");
        var printJson = call.Get(stream) ? Output.LinePrinter(call) : null;
        return job =>
        {
            var given = job.Load().OptimalPowerFlow();
            var flow = describe(given.Network).WithLogger(job.Logger);
            flow = given.IsLinear ? flow.Linear() : flow;
            var study = (given.Controls ? flow.WithControls() : flow).Contingencies().WithOutagesOf(given);
            if (outages.IsGiven(call))
                study = study.WithoutOutages().WithOutages(named(given.Network)).WithEverySingleOutage(kinds);
            study = study.WithRating(level ?? study.Rating).WithThreads(job.Threads).WithStudyProgress(job.Progress);
            var result = study.WithListener(call.Get(stream) ? Print : null).Solve(job.Cancellation);
            printJson?.Invoke(result.ToJson(withOutages: false));
            return new ContingencyAnswer(result, isStreamed: printJson is not null);
        };

        void Print(ContingencyResult outage)
        {
            if (printJson is not null)
            {
                printJson(outage.ToJson());
                return;
            }
            OutputFile.Attempt("standard output", () => call.Status.Interrupt(() =>
            {
                using var text = call.Streams.OpenText();
                text.WriteLine(Wording.Printable(outage.ToString()));
            }));
        }
    }
}
