using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Cli.Answers;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>Solves its files side by side, and delivers each answer, in the order given, as soon as it is ready.</summary>
internal abstract class SolvingCommand : ToolCommand
{
    private const string OutOfMemory = "the process ran out of memory; solve a smaller study, use fewer --threads, or give it more memory";

    private readonly InputOptions input;
    private readonly Option<int?> threads;
    private readonly Option<bool> verbose;

    protected SolvingCommand(string name, string description) : base(name, description)
    {
        input = new InputOptions(this);
        Output = new OutputOptions(this);
        threads = this.AddInteger("--threads", "N", least: 1, "The most threads to use. Default: one for each core.");
        verbose = this.AddFlag("--verbose", "Log every iteration to standard error.");
    }

    protected OutputOptions Output { get; }

    public override ExitCode Execute(Invocation call)
    {
        var (files, reading) = InputOptions.JoinProfiles(Files(call), input.Read(call));
        call = call with { Reading = reading };
        Output.Check(call, files);
        Func<Job, Answer> solve = Prepare(call);
        int threads = call.Get(this.threads) ?? Environment.ProcessorCount, workers = Math.Min(threads, files.Length);
        bool several = files.Length > 1;
        IEnumerable<Job> jobs = files.Select(file => new Job(file, call.Cancellation)
        {
            Reading = call.Reading,
            Threads = threads / workers,
            Logger = call.Get(verbose) ? new StatusLogger(call.Status, Prefix(file)) : NullLogger.Instance,
            Progress = call.Streams.ErrorIsTerminal && !several ? call.Status : null,
        });

        // Several files are only ever printed, so nothing else is left to deliver.
        var spool = new PrintSpool(call);
        Func<string, Answer, Action> arrange = workers > 1
            ? (file, answer) => spool.Hold(ahead => Output.Print(ahead, file, answer))
            : (file, answer) => () => Output.Deliver(call, file, answer);

        int done = 0;
        var worst = ExitCode.Solved;
        foreach (var (file, code, warnings, deliver) in Batch.Run(jobs, (job, _) => Attempt(job), workers, call.Cancellation))
        {
            foreach (string warning in warnings)
                call.Status.WriteLine($"warning: {Prefix(file, warning)}{warning}");
            deliver();
            worst = code > worst ? code : worst;
            if (several)
                call.Status.Report(new StudyProgress { Stage = "files", Completed = ++done, Total = files.Length });
        }
        return worst;

        string Prefix(string file, string message = "") =>
            several && !message.Contains(file, StringComparison.Ordinal) ? $"{file}: " : "";

        // One bad file must not cost the answers to the others.
        Outcome Attempt(Job job)
        {
            try
            {
                Answer answer = solve(job);
                return new(job.File, OutputOptions.CodeOf(answer), answer.Report.Warnings, arrange(job.File, answer));
            }
            catch (Exception error) when (error is InputException or OutOfMemoryException)
            {
                var problems = error as InputException ?? new(job.File, OutOfMemory);
                string prefix = Prefix(job.File, problems.Message);
                return new(job.File, ExitCode.BadInput, job.Warnings, () => call.Status.WriteProblems(problems, prefix));
            }
        }
    }

    protected abstract string[] Files(Invocation call);

    /// <summary>Reads the options once, and returns what solves one file on any thread.</summary>
    protected abstract Func<Job, Answer> Prepare(Invocation call);

    /// <summary>What is left of a job when its turn comes.</summary>
    private sealed record Outcome(string File, ExitCode Code, IReadOnlyList<string> Warnings, Action Deliver);
}
