using System.CommandLine;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

internal sealed class ConvertCommand : ToolCommand
{
    private readonly Argument<string> file = new("FILE") { Description = Declarations.FileKinds };
    private readonly Argument<string> target =
        new("TARGET") { Description = "A case (.m or .raw), or a study file (.json) that holds everything." };
    private readonly InputOptions input;

    public ConvertCommand() : base("convert", "Write a case or a study, unsolved, in another format.")
    {
        Add(file);
        Add(target);
        input = new InputOptions(this);
    }

    public override ExitCode Execute(Invocation call)
    {
        string target = call.Line.GetRequiredValue(this.target);
        call.Outputs.AddFile(target, ".m", ".raw", ".json");
        StudyFile study = StudyFile.Load(call.Line.GetRequiredValue(file), input.Read(call));
        foreach (string warning in study.Network.Warnings)
            call.Status.WriteLine($"warning: {warning}");
        if (target.EndsWith(".json", StringComparison.OrdinalIgnoreCase))
            study.Save(target);
        else
            AcDcCase.Save(study.Network, target).ToList().ForEach(warning => call.Status.WriteLine($"warning: {target}: {warning}"));
        return ExitCode.Solved;
    }
}
