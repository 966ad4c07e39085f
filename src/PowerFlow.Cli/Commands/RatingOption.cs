using System.CommandLine;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary><c>--rating</c>: the branch limit after an outage.</summary>
internal sealed class RatingOption(Command command)
{
    private readonly Option<string?> option =
        command.AddChoice("--rating", ["normal", "short-term", "emergency"], "The branch rating after an outage. Default: normal.");

    public RatingLevel? Read(Invocation call) =>
        call.Get(option)?.Replace("-", "", StringComparison.Ordinal) is { } level ? Enum.Parse<RatingLevel>(level, ignoreCase: true) : null;
}
