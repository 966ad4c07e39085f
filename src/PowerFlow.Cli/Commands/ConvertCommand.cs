using System.CommandLine;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = Declarations.FileKinds };
    private readonly Argument<string> target = new("TARGET.m") { Description = "The MATPOWER case to write." };
    private readonly InputOptions input;

    public ConvertCommand() : base("convert", "Write a case, unsolved, as a plain MATPOWER file.")
    {
        Add(file);
        Add(target);
        input = new InputOptions(this);
    }

    public override ExitCode Execute(Invocation call)
    {
        string target = call.Line.GetRequiredValue(this.target);
        call.Outputs.AddFile(target, ".m");
        Network network = StudyFile.Load(call.Line.GetRequiredValue(file), input.Read(call)).Network;
        foreach (string warning in network.Warnings)
            call.Status.WriteLine($"warning: {warning}");
        AcDcCase.Save(network, target);
        return ExitCode.Solved;
    }
}
