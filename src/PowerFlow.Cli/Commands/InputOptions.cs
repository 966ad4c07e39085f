using System.CommandLine;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that say how files are read.</summary>
internal sealed class InputOptions(Command command)
{
    private const string PowerModels = "powermodels";

    private readonly Option<string?> conventions =
        command.AddChoice("--conventions", ["as-written", PowerModels], "How AC/DC tables are read. Default: as-written.");

    private readonly Option<string> encoding =
        command.AddPath("--encoding", "NAME", "That of input files without a byte-order mark, such as windows-1252. Default: utf-8.");

    public CaseOptions Read(Invocation call) => new()
    {
        Encoding = call.Get(encoding) is { } name ? CaseOptions.EncodingNamed(name) : null,
        OnOpen = call.Outputs.Protect,
        OnWarning = warning => call.Status.WriteLine($"warning: {warning}"),
        Conventions = call.Get(conventions) == PowerModels ? CaseConventions.PowerModels : CaseConventions.AsWritten,
    };
}
