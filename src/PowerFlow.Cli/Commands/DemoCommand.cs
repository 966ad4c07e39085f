using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class DemoCommand : SolvingCommand
{
    private readonly Option<bool> day;

    public DemoCommand() : base("demo", "Run the whole method on a built-in synthetic grid with offshore wind.") =>
        day = this.AddFlag("--day", "Study a whole day on it, with solar plants and a battery.");

    protected override string[] Files(Invocation call) => ["the synthetic coastal sample"];

    protected override Func<Job, Answer> Prepare(Invocation call) => job =>
    {
        if (call.Get(day))
        {
            InfoGap question = job.Attach(SampleGrids.CoastalDay()).RiskAverse(tolerance: 0.05);
            return new InfoGapRequest(question) { CurvePoints = 6, BothStrategies = true }.Solve(job.Cancellation);
        }

        OptimalPowerFlow study = job.Attach(SampleGrids.Coastal().OptimalPowerFlow());
        return new InfoGapRequest(study.RiskAverse(tolerance: 0.05))
        {
            CurvePoints = 13,
            CurveEnd = 0.6,
            BothStrategies = true,
            Designs = Design.LinkTechnologies(study),
        }.Solve(job.Cancellation);
    };
}
