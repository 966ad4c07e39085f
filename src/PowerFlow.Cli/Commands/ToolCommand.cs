using System.CommandLine;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>A command of the tool. It declares its options when it is built, and reads them when it is executed.</summary>
internal abstract class ToolCommand(string name, string description) : Command(name, description)
{
    public abstract ExitCode Execute(Invocation call);
}

/// <summary>One run of the tool: what was typed, and where the output goes.</summary>
internal sealed record Invocation(ParseResult Line, Streams Streams, StatusLine Status, CancellationToken Cancellation)
{
    public OutputPaths Outputs { get; } = new();

    /// <summary>How to read every file of the run. A file that is opened in this way is safe from the outputs.</summary>
    public CaseOptions Reading { get; init; } = new();

    public T? Get<T>(Option<T> option) => Line.GetValue(option);

    public bool Has(Option option) => Line.GetResult(option) is { Implicit: false };
}
