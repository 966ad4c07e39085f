using System.Globalization;
using PowerFlow.Core;
using PowerFlow.Core.InteriorPoint;

namespace PowerFlow.Benchmarks.Heuristics;

/// <summary>
/// Switches each heuristic of the solver off in turn, and prints what changes. All figures are counts, so they need no quiet machine.
/// </summary>
/// <remarks>
/// Its words choose the rows: names of heuristics, several joined by + to switch them off together, and Quick or Thorough. A number sets
/// how many grids are generated, and "list" names the trials that end worse.
/// </remarks>
internal static class AblationStudy
{
    // Minima that are further apart than this share are different ones.
    private const double Worse = 1e-4;

    public static void Run(IEnumerable<Subject> subjects, string[] words)
    {
        int generated = words.Where(IsNumber).Select(word => int.Parse(word, CultureInfo.InvariantCulture)).DefaultIfEmpty(1000).Last();
        string[] named = [.. words.Where(word => !IsNumber(word) && word != "list")];
        string[] rows = named.Length > 0 ? named : [.. Enum.GetNames<Heuristic>(), .. Enum.GetNames<SearchEffort>().Skip(1)];
        var trials = subjects.SelectMany(Trial.On).Concat(Trial.WithConverters())
            .Concat(Enumerable.Range(1, generated).SelectMany(Trial.Generated));
        var all = trials.Select(trial => Compare(trial, rows)).ToList();

        var kinds = Enum.GetValues<TrialKind>();
        Console.WriteLine(string.Join("; ", kinds.Select(kind => Describe(kind, all.FindAll(trial => trial.Kind == kind)))));
        Console.WriteLine("Change of iterations / factorisations in %, as a geometric mean; then counts over all trials.\n");
        Console.WriteLine($"| Without | Changed | {string.Join(" | ", kinds)} | Not converged | Falsely infeasible | Worse minimum |");
        Console.WriteLine($"|---|{string.Concat(Enumerable.Repeat("--:|", kinds.Length + 4))}");
        foreach (var (row, name) in rows.Prepend("nothing").Index())
        {
            var work = kinds.Select(kind => all.FindAll(trial => trial.Kind == kind))
                .Select(group => $"{Change(group, row, run => run.Answer.Iterations)} / {Change(group, row, run => run.Factorisations)}");
            var faults = Enum.GetValues<Fault>().Select(fault => all.Count(trial => trial.FaultOf(row) == fault));
            int changed = all.Count(trial => trial.Runs[row] != trial.Runs[0]);
            Console.WriteLine($"| {name} | {changed} | {string.Join(" | ", work)} | {string.Join(" | ", faults)} |");
        }

        foreach (var (row, name) in rows.Prepend("nothing").Index().Where(_ => words.Contains("list")))
        {
            var worse = all.Where(trial => trial.FaultOf(row) is { } fault && (row == 0 || fault != trial.FaultOf(0))).ToList();
            if (worse.Count > 0)
                Console.WriteLine($"{name}: {string.Join(", ", worse.Take(8).Select(trial => $"{trial.Name} {trial.FaultOf(row)}"))}");
        }
    }

    private static bool IsNumber(string word) => word.All(char.IsAsciiDigit);

    private static string Describe(TrialKind kind, List<Comparison> group) =>
        $"{kind}: {group.Count} trials, {group.Sum(trial => trial.Runs[0].Answer.Iterations)} iterations";

    private static Comparison Compare(Trial trial, string[] rows)
    {
        var everything = new Ablation();
        var usual = Solve(SearchEffort.Normal, everything);
        var kind = trial.Kind is TrialKind.Cold or TrialKind.Warm && usual.Answer.Status == SolveStatus.Infeasible
            ? TrialKind.Infeasible
            : trial.Kind;
        return new(trial.Name, kind, [usual, .. rows.Select(Without)]);

        Outcome Without(string row)
        {
            if (Enum.TryParse(row, out SearchEffort effort))
                return Solve(effort, new());
            var off = Array.ConvertAll(row.Split('+'), Enum.Parse<Heuristic>);
            return everything.Consulted.Overlaps(off) ? Solve(SearchEffort.Normal, new(off)) : usual;
        }

        Outcome Solve(SearchEffort effort, Ablation ablation) =>
            new(trial.Solve(new() { Effort = effort, Ablation = ablation }), ablation.Factorisations);
    }

    private static string Change(List<Comparison> group, int row, Func<Outcome, int> count)
    {
        double mean = group.Select(trial => Math.Log(Math.Max(1.0, count(trial.Runs[row])) / Math.Max(1, count(trial.Runs[0]))))
            .DefaultIfEmpty().Average();
        return (100 * (Math.Exp(mean) - 1)).ToString("+0.0;-0.0;0", CultureInfo.InvariantCulture);
    }

    private enum Fault { NotConverged, FalselyInfeasible, WorseMinimum }

    private sealed record Outcome(Answer Answer, int Factorisations);

    /// <summary>The runs of one trial, the usual one first. Each is judged against the best of them.</summary>
    private sealed record Comparison(string Name, TrialKind Kind, Outcome[] Runs)
    {
        private readonly double? best = Runs.Where(run => run.Answer.Status == SolveStatus.Solved).Min(run => (double?)run.Answer.Score);

        public Fault? FaultOf(int row) => Runs[row].Answer switch
        {
            { Status: SolveStatus.NotConverged } => Fault.NotConverged,
            { Status: SolveStatus.Infeasible } when best is not null => Fault.FalselyInfeasible,
            { Status: SolveStatus.Solved, Score: var score } when score > best + (Worse * Math.Abs(score)) => Fault.WorseMinimum,
            _ => null,
        };
    }
}
