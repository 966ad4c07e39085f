using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class JoinCommand : ToolCommand
{
    private readonly Argument<string[]> files;
    private readonly OutputOptions output;

    public JoinCommand() : base("join", "Join the parts of a run of windows into one result.")
    {
        files = this.AddFiles();
        files.Description = "The log (--resume) or the JSON output of each part.";
        output = new OutputOptions(this);
    }

    public override ExitCode Execute(Invocation call)
    {
        string[] parts = call.Line.GetRequiredValue(files);
        output.Check(call, parts[..1]);
        output.RefuseCase(call, "windows have no one state of the grid");
        Array.ForEach(parts, call.Outputs.Protect);
        var answer = new WindowsAnswer(WindowResults.Join(parts, output.LinePrinter(call)));
        foreach (string warning in answer.Report.Warnings)
            call.Status.WriteLine($"warning: {warning}");
        output.Deliver(call, parts[0], answer);
        return OutputOptions.CodeOf(answer);
    }
}
