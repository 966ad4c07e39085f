using System.CommandLine;
using Microsoft.Extensions.Logging.Abstractions;
using PowerFlow.Cli.Answers;
using PowerFlow.Cli.Terminal;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>Solves its files side by side, and delivers each answer, in the order given, as soon as it is ready.</summary>
internal abstract class SolvingCommand : ToolCommand
{
    private readonly Option<int?> threads;
    private readonly Option<bool> verbose;

    protected SolvingCommand(string name, string description) : base(name, description)
    {
        Output = new OutputOptions(this);
        threads = this.AddInteger("--threads", "N", least: 1, "The most threads to use. Default: one for each core.");
        verbose = this.AddFlag("--verbose", "Log every iteration to standard error.");
    }

    protected OutputOptions Output { get; }

    public override ExitCode Execute(Invocation call)
    {
        string[] files = Files(call);
        Output.Check(call, files);
        Func<Job, Answer> solve = Prepare(call);
        int threads = call.Get(this.threads) ?? Environment.ProcessorCount, workers = Math.Min(threads, files.Length);
        bool several = files.Length > 1;
        IEnumerable<Job> jobs = files.Select(file => new Job(file, call.Cancellation)
        {
            Threads = threads / workers,
            SavesCase = Output.SavesCase(call),
            Logger = call.Get(verbose) ? new StatusLogger(call.Status, Prefix(file)) : NullLogger.Instance,
            Progress = call.Streams.ErrorIsTerminal && !several ? call.Status : null,
        });

        int done = 0;
        var worst = ExitCode.Solved;
        foreach (var (job, answer, problems) in Batch.Run(jobs, (job, _) => Attempt(solve, job), workers, call.Cancellation))
        {
            string file = job.File, prefix = Prefix(file);
            foreach (string warning in answer?.Warnings ?? job.Warnings)
                call.Status.WriteLine($"warning: {prefix}{warning}");
            if (answer is null)
                call.Status.WriteProblems(problems!, problems!.Message.Contains(file, StringComparison.Ordinal) ? "" : prefix);
            else
                Output.Deliver(call, file, answer);
            ExitCode code = answer is null ? ExitCode.BadInput : answer.IsSolved ? ExitCode.Solved : ExitCode.NotSolved;
            worst = code > worst ? code : worst;
            if (several)
                call.Status.Report(new StudyProgress { Stage = "files", Completed = ++done, Total = files.Length });
        }
        return worst;

        string Prefix(string file) => several ? $"{file}: " : "";
    }

    protected abstract string[] Files(Invocation call);

    /// <summary>Reads the options once, and returns what solves one file on any thread.</summary>
    protected abstract Func<Job, Answer> Prepare(Invocation call);

    // One bad file must not cost the answers to the others.
    private static (Job Job, Answer? Answer, InputException? Problems) Attempt(Func<Job, Answer> solve, Job job)
    {
        try
        {
            return (job, solve(job), null);
        }
        catch (InputException problems)
        {
            return (job, null, problems);
        }
    }
}
