using System.CommandLine;
using PowerFlow.Cli.Answers;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that shape the least-cost study, for <c>opf</c> and <c>igdt</c> alike. They override a study file.</summary>
internal sealed class StudyOptions(Command command)
{
    private readonly Option<bool> linear = command.AddFlag("--dc", "Use the linear (\"DC\") network model.");
    private readonly Option<bool> controls =
        command.AddFlag("--controls", "Make the taps, phase shifters and shunts under automatic control decisions.");
    private readonly Option<double?> loadScale = command.AddFraction("--load-scale", "F", "Multiply every load by F.");
    private readonly Option<string> profile = command.AddPath("--profile", "FILE.csv", "Solve a horizon: one period for each row.");
    private readonly Option<string> from = command.AddPath("--from", "TIME", "Start the study's series here, such as 2030-07-15T00:00.");
    private readonly Option<double?> hours = command.AddNumber("--hours", "N", "Study this many hours of the series.");
    private readonly Option<double?> ramp = command.AddFraction("--ramp", "F", "Limit each unit's move per hour to F of its capacity.");
    private readonly OutageOption outages = new(command, "Survive");
    private readonly Option<string?> security =
        command.AddChoice("--security", ["corrective", "preventive"], "Whether anybody may act after an outage. Default: corrective.");
    private readonly RatingOption rating = new(command);
    private readonly Option<double?> redispatch =
        command.AddFraction("--redispatch", "F", "Limit each unit's move after an outage to F of its capacity.");
    private readonly Option<string[]> actions =
        command.AddList("--actions", "WHAT", "Show who moves by how much after an outage, or after each that is 'binding'. Repeatable.");
    private readonly OutageOption contingencies = new(command, "Trip at the dispatch, with nobody acting,", "--contingencies");
    private readonly Option<bool> bound =
        command.AddFlag("--bound", "Prove how far from the best the answer can be, or that there is none.");
    private readonly Option<string?> linearSolver =
        command.AddChoice("--linear-solver", ["auto", "lu"], "The factorisation. Default: auto.");
    private readonly Option<string?> effort =
        command.AddChoice("--effort", ["quick", "normal", "thorough"], "How many starts to try for a lower minimum. Default: normal.");
    private readonly Option<int?> maxIterations =
        command.AddInteger("--max-iterations", "N", least: 1, "The most iterations from one start.");
    private readonly Option<double?> timeLimit = command.AddNumber("--time-limit", "SECONDS", "The longest time of one solve.");

    public Func<OptimalPowerFlow, OptimalPowerFlow> Read(Invocation call)
    {
        List<Func<OptimalPowerFlow, OptimalPowerFlow>> changes = [];
        if (call.Get(linear))
            changes.Add(study => study.Linear());
        if (call.Get(controls))
            changes.Add(study => study.WithControls());
        if (call.Get(loadScale) is { } scale)
            changes.Add(study => study.ScaleLoad(scale));
        if (call.Get(profile) is { } path && Profile.Load(path, call.Reading) is var periods)
            changes.Add(study => study.WithPeriods(periods));
        DateTime? start = call.Get(from) is { } time ? TimeSeries.ParseTime(time) : null;
        if (start is not null || call.Has(hours))
            changes.Add(study => study.WithStretch(start, call.Get(hours)));
        if (call.Get(this.ramp) is { } ramp)
            changes.Add(study => study.WithRampLimit(ramp));
        var (kinds, named) = outages.Read(call);
        changes.Add(study => study.WithOutages(named(study.Network)).WithEverySingleOutage(study.ScreenedKinds | kinds));
        if (call.Get(security) is { } mode)
            changes.Add(study => study.WithSecurityMode(Enum.Parse<SecurityMode>(mode, ignoreCase: true)));
        if (rating.Read(call) is { } level)
            changes.Add(study => study.WithOutageRating(level));
        if (call.Get(this.redispatch) is { } redispatch)
            changes.Add(study => study.WithRedispatchLimit(redispatch));
        if (call.Get(bound))
            changes.Add(study => study.WithBound());
        if (call.Get(linearSolver) == "lu")
            changes.Add(study => study.WithLinearSolver(LinearSolver.Lu));
        if (call.Get(this.effort) is { } effort)
            changes.Add(study => study.WithEffort(Enum.Parse<SearchEffort>(effort, ignoreCase: true)));
        if (call.Get(maxIterations) is { } iterations)
            changes.Add(study => study.WithMaxIterations(iterations));
        if (call.Get(timeLimit) is { } seconds)
            changes.Add(study => study.WithTimeLimit(TimeSpan.FromSeconds(Math.Clamp(seconds, int.MinValue, int.MaxValue))));
        return study => changes.Aggregate(study, (changed, change) => change(changed));
    }

    /// <summary>Returns what solves a job and then adds the actions and the power flows after the outages asked about.</summary>
    public Func<Job, Answer> WithActions(Invocation call, Func<Job, Answer> solve)
    {
        var texts = (call.Get(actions) ?? []).ToLookup(text => text.Equals("binding", StringComparison.OrdinalIgnoreCase));
        Func<Network, Outage>[] asked = [.. texts[false].Select(text => OutageOption.Parse(actions.Name, text))];
        var (kinds, named) = contingencies.Read(call);
        return job =>
        {
            Answer answer = solve(job);
            if (texts.Count > 0 && answer.Dispatch is { } result)
                answer.Responses = Responses.Find(result, asked.Select(find => find(result.Network)), texts.Contains(true),
                    job.Cancellation);
            if (contingencies.IsGiven(call) && answer.Dispatch is { IsSolved: true } dispatch)
                answer.Contingencies = DispatchCheck.Of(dispatch, named(dispatch.Network), kinds, job.Cancellation);
            return answer;
        };
    }
}
