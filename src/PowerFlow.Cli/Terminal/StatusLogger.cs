using Microsoft.Extensions.Logging;

namespace PowerFlow.Cli.Terminal;

/// <summary>The log of <c>--verbose</c>. The prefix tells apart the lines of files that are solved at the same time.</summary>
internal sealed class StatusLogger(StatusLine status, string prefix) : ILogger
{
    public IDisposable? BeginScope<TState>(TState state) where TState : notnull => null;

    public bool IsEnabled(LogLevel logLevel) => logLevel is >= LogLevel.Debug and not LogLevel.None;

    public void Log<TState>(
        LogLevel logLevel, EventId eventId, TState state, Exception? exception, Func<TState, Exception?, string> formatter)
    {
        if (IsEnabled(logLevel))
            status.WriteLine(prefix + formatter(state, exception));
    }
}
