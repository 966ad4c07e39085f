using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Studies.Branching;

/// <summary>
/// Puts stepped equipment on its positions, from the solution in which it is continuous. It is too numerous to branch on, and one step
/// matters little. One object serves one search, and leaves the model as it was.
/// </summary>
/// <remarks>
/// All go to their nearest positions at once, and the model is solved again. If that fails or costs much, they go in batches, so that those
/// still free make up for those that are fixed. A batch that fails is halved, and a device that fails alone takes its other neighbour.
/// If that fails too, those before it have left it no room, and the next dive begins with it.
/// </remarks>
/// <typeparam name="T">What a solve gives.</typeparam>
/// <param name="model">The problem.</param>
/// <param name="solveFrom">Solves it as it then stands, from an earlier solution. Null, for a failure, need prove nothing.</param>
/// <param name="solutionOf">Reads the solution.</param>
/// <param name="options">Give the most solves, and the relative cost that counts as none.</param>
/// <param name="isOutOfTime">Ends the search early.</param>
internal sealed class Rounding<T>(
    Model model, Func<Solution, T?> solveFrom, Func<T, Solution> solutionOf, SolverOptions options, Func<bool> isOutOfTime)
    where T : class
{
    /// <summary>The share of the objective below which the cost of rounding is not worth a further search.</summary>
    private const double Slight = 1e-4;

    // A failed solve is dear, and a dive with a device stuck only goes on to find others.
    private const int MostDives = 6;
    private const int MostStuck = 8;

    private const int Free = -1;

    private readonly Choice[] devices = [.. model.Choices.Where(choice => choice.IsRounded)];
    private readonly Dictionary<int, (double Lower, double Upper)> ownBounds = model.Choices.Where(choice => choice.IsRounded)
        .SelectMany(choice => choice.Variables).Distinct().ToDictionary(k => k, k => (model.Lower[k], model.Upper[k]));

    // Positions that failed, or that leave no device free: another solve would add nothing.
    private readonly List<int[]> settled = [];
    private int solves;
    private T? best;
    private double least = double.PositiveInfinity;

    private bool MayGoOn => solves < options.MaxBranchingSolves && !isOutOfTime();

    /// <param name="relaxed">The solution of the model as it was built.</param>
    /// <param name="earlier">The solution of a similar model. The result is no worse than keeping its positions.</param>
    /// <returns>The best solution at real positions, or null if none was found.</returns>
    public T? Run(Solution relaxed, Solution? earlier)
    {
        if (Array.Exists(devices, device => !Neighbours(device, relaxed).Any()))
            return null;
        try
        {
            Try(relaxed, relaxed);
            if (earlier is not null && CostsMoreThan(options.Tolerance))
                Try(earlier, earlier);
            double enough = options.Effort switch { SearchEffort.Quick => 1, SearchEffort.Normal => Slight, _ => options.Tolerance };
            if (CostsMoreThan(enough))
                Mend(relaxed);

            // The stored positions are often those of a state that worked.
            if (CostsMoreThan(enough))
                Try(new Solution([.. model.Start.Span], []), relaxed);
            return best;
        }
        finally
        {
            Fix([.. devices.Select(_ => Free)]);
        }

        bool CostsMoreThan(double share) => least - relaxed.Objective > share * Math.Max(1, Math.Abs(relaxed.Objective));
    }

    /// <summary>Solves with every device at its position nearest to a point.</summary>
    private void Try(Solution near, Solution start) => Solve([.. devices.Select(device => Neighbours(device, near).First())], start);

    /// <summary>Dives until no device is left without a position, each time beginning with those that were.</summary>
    private void Mend(Solution relaxed)
    {
        int[] urgency = new int[devices.Length];
        for (int dive = 1; dive <= MostDives && Dive(relaxed, urgency) is [_, ..] stuck; dive++)
            stuck.ForEach(k => urgency[k] = dive);
    }

    /// <summary>Fixes the devices in batches, the most urgent first, and returns those for which neither neighbour would do.</summary>
    private List<int> Dive(Solution current, int[] urgency)
    {
        int[] positions = [.. devices.Select(_ => Free)];
        List<int> stuck = [];
        for (int batch = (devices.Length + 1) / 2; MayGoOn && current.Objective < least && stuck.Count < MostStuck;)
        {
            // Nearest first. A device that moves little upsets little, and the others have yet to be pushed toward a position.
            int[] open =
            [
                .. Enumerable.Range(0, devices.Length).Where(k => positions[k] == Free).Except(stuck)
                    .OrderByDescending(k => urgency[k]).ThenBy(k => Offset(devices[k], current)),
            ];
            if (open.Length == 0)
                break;
            int[] next = [.. positions];
            batch = Math.Min(batch, (open.Count(k => urgency[k] == urgency[open[0]]) + 1) / 2);
            foreach (int k in open.Take(batch))
                next[k] = Neighbours(devices[k], current).First();
            var solved = Solve(next, current);
            if (solved is null && batch == 1)
            {
                next[open[0]] = Neighbours(devices[open[0]], current).Last();
                solved = Solve(next, current);
                if (solved is null)
                    stuck.Add(open[0]);
            }
            (positions, current, batch) = solved is null ? (positions, current, Math.Max(1, batch / 2)) : (next, solved, 2 * batch);
        }
        return stuck;
    }

    /// <summary>The two positions nearest to a point's setting, the nearer first, of those that the variable's bounds allow.</summary>
    private IEnumerable<int> Neighbours(Choice device, Solution point)
    {
        var (lower, upper) = ownBounds[device.Variables[0]];
        double setting = point.Values[device.Variables[0]];
        return Enumerable.Range(0, device.All.Last + 1)
            .Where(k => Setting(device, k) >= lower - Choice.Tolerance && Setting(device, k) <= upper + Choice.Tolerance)
            .OrderBy(k => Math.Abs(Setting(device, k) - setting)).Take(2);
    }

    /// <summary>How far a setting is from its nearest position, in steps.</summary>
    private double Offset(Choice device, Solution point) => Neighbours(device, point).ToArray() is [int near, int far]
        ? Math.Abs((point.Values[device.Variables[0]] - Setting(device, near)) / (Setting(device, far) - Setting(device, near)))
        : 0;

    private static double Setting(Choice device, int position) => device.Hull(0, OpenAlternatives.Only(position)).Lower;

    /// <summary>Null if it was not solved, or was settled before.</summary>
    private Solution? Solve(int[] positions, Solution start)
    {
        if (!MayGoOn || settled.Exists(positions.SequenceEqual))
            return null;
        solves++;
        Fix(positions);
        var result = solveFrom(start);
        var solution = result is null ? null : solutionOf(result);
        bool isWhole = !positions.Contains(Free);
        if (solution is null || isWhole)
            settled.Add([.. positions]);
        if (isWhole && solution?.Objective < least)
            (best, least) = (result, solution.Objective);
        return solution;
    }

    private void Fix(int[] positions)
    {
        foreach (var (device, position) in devices.Zip(positions))
        {
            foreach (var (k, variable) in device.Variables.Index())
            {
                var (lower, upper) = position == Free ? ownBounds[variable] : device.Hull(k, OpenAlternatives.Only(position));
                model.SetBounds(variable, lower, upper);
            }
        }
    }
}
