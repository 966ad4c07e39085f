using System.CommandLine;
using System.Globalization;
using PowerFlow.Core;

namespace PowerFlow.Cli.Commands;

/// <summary>The options that shape the least-cost study, for <c>opf</c> and <c>igdt</c> alike. They override a study file.</summary>
internal sealed class StudyOptions(Command command)
{
    private const string OutageForms = "branch:ROW, generator:ROW, farm:NAME, branches, generators, devices or all";

    private readonly Option<bool> linear = command.AddFlag("--dc", "Use the linear (\"DC\") network model.");
    private readonly Option<double?> loadScale = command.AddFraction("--load-scale", "F", "Multiply every load by F.");
    private readonly Option<string> profile = command.AddPath("--profile", "FILE.csv", "Solve a horizon: one period for each row.");
    private readonly Option<double?> ramp = command.AddFraction("--ramp", "F", "Limit each unit's move per hour to F of its capacity.");
    private readonly Option<string[]> outages = command.AddList("--outage", "WHAT", $"Survive {OutageForms}. Repeatable.");
    private readonly Option<double?> redispatch =
        command.AddFraction("--redispatch", "F", "Limit each unit's move after an outage to F of its capacity.");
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
        if (call.Get(loadScale) is { } scale)
            changes.Add(study => study.WithNetwork(study.Network.ScaleLoad(scale)));
        if (call.Get(profile) is { } path && Profile.Load(path, call.Reading) is var periods)
            changes.Add(study => study.WithPeriods(periods));
        if (call.Get(this.ramp) is { } ramp)
            changes.Add(study => study.WithRampLimit(ramp));
        changes.AddRange((call.Get(outages) ?? []).Select(Securing));
        if (call.Get(this.redispatch) is { } redispatch)
            changes.Add(study => study.WithRedispatchLimit(redispatch));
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

    private Func<OptimalPowerFlow, OptimalPowerFlow> Securing(string text)
    {
        string[] parts = text.Split(':', 2);
        int row = 0;
        bool hasRow = parts.Length == 2 && int.TryParse(parts[1], CultureInfo.InvariantCulture, out row);
        return (parts[0].ToLowerInvariant(), parts.Length) switch
        {
            ("branch", 2) when hasRow => One(Outage.OfBranch(row)),
            ("generator", 2) when hasRow => One(Outage.OfGenerator(row)),
            ("farm" or "device", 2) => One(Outage.OfDevice(parts[1])),
            ("branches", 1) => Every(OutageKinds.Branches),
            ("generators", 1) => Every(OutageKinds.Generators),
            ("devices", 1) => Every(OutageKinds.Devices),
            ("all", 1) => Every(OutageKinds.All),
            _ => throw new InputException(outages.Name, $"'{text}' is not {OutageForms}"),
        };

        static Func<OptimalPowerFlow, OptimalPowerFlow> One(Outage outage) => study => study.WithOutages(outage);

        static Func<OptimalPowerFlow, OptimalPowerFlow> Every(OutageKinds kinds) =>
            study => study.WithEverySingleOutage(study.ScreenedKinds | kinds);
    }
}
