namespace PowerFlow.Cli.Commands;

/// <summary>Of several files, the highest code counts.</summary>
internal enum ExitCode
{
    Solved = 0,
    NotSolved = 1,
    BadInput = 2,

    /// <summary>What shells report for Ctrl-C.</summary>
    Interrupted = 130,
}
