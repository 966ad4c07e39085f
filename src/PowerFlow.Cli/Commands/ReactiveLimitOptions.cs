using System.CommandLine;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The two flags that overrule a file's own way with reactive limits in a power flow.</summary>
internal sealed class ReactiveLimitOptions(Command command)
{
    private readonly Option<bool> on = command.AddFlag("--q-limits", "Keep generators within their reactive limits: the default for RAW.");
    private readonly Option<bool> off = command.AddFlag("--no-q-limits", "Hold voltages whatever that takes: the default for MATPOWER.");

    /// <summary>Whether the limits hold, or null to leave that to the file.</summary>
    public bool? Read(Invocation call) => (call.Get(on), call.Get(off)) switch
    {
        (true, true) => throw new InputException(on.Name, $"give either it or {off.Name}"),
        (false, false) => null,
        var (holds, _) => holds,
    };
}
