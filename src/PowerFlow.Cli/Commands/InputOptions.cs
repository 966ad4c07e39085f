using System.CommandLine;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say how files are read.</summary>
internal sealed class InputOptions(Command command)
{
    private const string PowerModels = "powermodels";

    private readonly Option<string?> conventions =
        command.AddChoice("--conventions", ["as-written", PowerModels], "How AC/DC tables are read. Default: as-written.");

    public CaseOptions Read(Invocation call) => new()
    {
        Conventions = call.Get(conventions) == PowerModels ? CaseConventions.PowerModels : CaseConventions.AsWritten,
    };
}
