using PowerFlow.Cli.Commands;
using PowerFlow.Cli.Terminal;

using var interruption = new CancellationTokenSource();

// The first Ctrl-C stops the solver and leaves files whole; a second one ends the process at once.
Console.CancelKeyPress += (_, press) =>
{
    press.Cancel = !interruption.IsCancellationRequested;
    interruption.Cancel();
};
return (int)Tool.Run(args, Streams.Standard(), interruption.Token);
