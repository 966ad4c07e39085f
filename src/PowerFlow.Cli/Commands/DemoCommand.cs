using PowerFlow.Cli.Answers;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class DemoCommand() : SolvingCommand("demo", "Run the whole method on a built-in synthetic grid with offshore wind.")
{
    protected override string[] Files(Invocation call) => ["the synthetic coastal sample"];

    protected override Func<Job, Answer> Prepare(Invocation call) => job =>
    {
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
