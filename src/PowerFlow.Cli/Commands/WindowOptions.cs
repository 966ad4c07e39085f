using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;
using PowerFlow.Igdt;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that cut a long horizon into windows, and put a command's question to each.</summary>
internal sealed class WindowOptions(Command command, OutputOptions output)
{
    // An option that is not listed counts as a setting, so a new one can at worst keep a log from being taken up.
    private static readonly string[] Immaterial =
    [
        "--json", "--all", "--report", "--csv", "--save", "--workbook", "--threads", "--verbose", "--resume", "--part", "--profile",
    ];

    private readonly Option<double?> window =
        command.AddNumber("--window", "HOURS", "Cut the horizon into independent studies of this length, such as 24.");
    private readonly Option<string> part = command.AddPath("--part", "K/N", "Solve only every Nth window, from the Kth.");
    private readonly Option<string> resume =
        command.AddPath("--resume", "FILE.jsonl", "Add each finished window to this log, and solve none that it already has.");

    public bool IsGiven(Invocation call) => call.Has(window);

    /// <summary>Returns what solves a job: as it is, or window by window.</summary>
    /// <param name="call">The run.</param>
    /// <param name="files">How many files it has.</param>
    /// <param name="adjust">Applies the other options to a study.</param>
    /// <param name="solve">Solves the <see cref="Job.Study"/> of a job.</param>
    public Func<Job, Answer> Around(Invocation call, int files, Func<OptimalPowerFlow, OptimalPowerFlow> adjust, Func<Job, Answer> solve)
    {
        if (call.Get(window) is not { } hours)
        {
            return new[] { part, resume }.FirstOrDefault(call.Has) is { } lone
                ? throw new InputException(lone.Name, $"it goes with {window.Name}")
                : solve;
        }

        if (files > 1)
            throw new InputException(window.Name, "it cuts up one study, so give one FILE");
        output.RefuseCase(call, "windows have no one state of the grid");
        var (k, n) = Share(call.Get(part) ?? "1/1");
        string? log = call.Get(resume);
        if (log is not null)
            call.Outputs.AddFile(log, ".jsonl");
        return job =>
        {
            var windows = job.Study(adjust).InWindows(hours).Part(k, n);
            var run = new WindowRun(windows, Question(call), (one, cancellation) =>
            {
                Answer answer = solve(job with { Window = (one, hours), Cancellation = cancellation });
                var row = answer.Row! with { IsSecure = answer.IsSolved && answer.IsSecure };
                if (answer.Contingencies.Periods.FirstOrDefault(period => !period.IsSecure) is { } failed)
                    row = row with { Message = $"{row.Message}; but in a period's contingency analysis, {failed}" };
                return (row, writer => OutputOptions.WriteAnswer(writer, job.File, answer));
            })
            { Source = job.Load() };
            return new WindowsAnswer((log is null ? run : run.WithLog(log)).Solve(output.LinePrinter(call), job.Cancellation));
        };
    }

    private (int Part, int Parts) Share(string text) =>
        text.Split('/') is [var first, var second] && int.TryParse(first, CultureInfo.InvariantCulture, out int k)
        && int.TryParse(second, CultureInfo.InvariantCulture, out int n) && k >= 1 && k <= n
            ? (k, n)
            : throw new InputException(part.Name, $"it takes K/N with K from 1 to N, such as 2/8, not '{text}'");

    /// <summary>The options by their values, so that neither their order nor "5%" for "0.05" makes another question.</summary>
    private string Question(Invocation call) => string.Join('\n', call.Line.CommandResult.Children.OfType<OptionResult>()
        .Where(given => !given.Implicit && !Immaterial.Contains(given.Option.Name))
        .Select(given => $"{given.Option.Name} {Text(given.GetValueOrDefault<object?>())}")
        .Order(StringComparer.Ordinal).Prepend(command.Name));

    private static string? Text(object? value) =>
        value is string[] texts ? string.Join('\n', texts) : Convert.ToString(value, CultureInfo.InvariantCulture);
}
