using System.CommandLine;
using PowerFlow.Cli.Terminal;
using PowerFlow.Common;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>Parses a command line, runs its command and turns whatever happens into an exit code.</summary>
internal static class Tool
{
    public static ExitCode Run(string[] arguments, Streams streams, CancellationToken cancellation)
    {
        try
        {
            return RunAndReport(arguments, streams, cancellation);
        }
        catch (Exception error) when (OutputFile.Failure(error) is not null)
        {
            // Standard error itself has failed, so only the code is left to tell it.
            return ExitCode.BadInput;
        }
    }

    private static ExitCode RunAndReport(string[] arguments, Streams streams, CancellationToken cancellation)
    {
        var root = new RootCommand("Power flow, optimal power flow and info-gap studies of AC/DC grids with wind farms.")
        {
            new DemoCommand(), new LoadFlowCommand(), new ContingencyCommand(), new OpfCommand(), new InfoGapCommand(),
            new JoinCommand(), new SensitivityCommand(), new ConvertCommand(),
        };

        // Without response files, a case may be called "@north.m".
        ParseResult line = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new() { ResponseFileTokenReplacer = null });
        var status = new StatusLine(streams, TimeProvider.System);
        if (line.Errors.Count > 0)
        {
            foreach (string message in line.Errors.Select(error => error.Message).Distinct())
                status.WriteLine($"error: {message}");
            string command = line.CommandResult.Command is ToolCommand known ? $" {known.Name}" : "";
            status.WriteLine($"For the usage, run: powerflow{command} --help");
            return ExitCode.BadInput;
        }

        try
        {
            if (line.Action is null && line.CommandResult.Command is ToolCommand chosen)
                return chosen.Execute(new Invocation(line, streams, status, cancellation));
            using var output = streams.OpenText();
            line.Invoke(new() { Output = output, Error = streams.Error });
            return arguments.Length == 0 ? ExitCode.BadInput : ExitCode.Solved;
        }
        catch (InputException error)
        {
            status.WriteProblems(error, "");
            return ExitCode.BadInput;
        }
        catch (Exception error) when (OutputFile.Failure(error) is { } reason)
        {
            status.WriteLine($"error: the output cannot be written: {reason}");
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException) when (cancellation.IsCancellationRequested)
        {
            status.WriteLine("Interrupted.");
            return ExitCode.Interrupted;
        }
        finally
        {
            status.Erase();
        }
    }
}
