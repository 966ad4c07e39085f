namespace PowerFlow.Cli.Terminal;

/// <summary>Where the tool writes: the process's standard streams, or buffers in tests.</summary>
internal sealed record Streams(Stream Output, TextWriter Error)
{
    public bool OutputIsTerminal { get; init; }

    public bool ErrorIsTerminal { get; init; }

    public static Streams Standard() => new(Console.OpenStandardOutput(), Console.Error)
    {
        OutputIsTerminal = !Console.IsOutputRedirected,
        ErrorIsTerminal = !Console.IsErrorRedirected,
    };

    /// <summary>Text for standard output: in the terminal's encoding, or UTF-8 for files and pipes.</summary>
    public StreamWriter OpenText() => new(Output, OutputIsTerminal ? Console.OutputEncoding : null, leaveOpen: true);
}
