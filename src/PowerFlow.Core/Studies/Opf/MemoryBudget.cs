using static System.FormattableString;

namespace PowerFlow.Core.Studies.Opf;

/// <summary>Estimates a study's memory from its size, so that one which cannot fit is refused before any is spent.</summary>
/// <remarks>The figures lie a little below those measured, which docs/studies.md gives.</remarks>
internal static class MemoryBudget
{
    // Bytes for each bus, branch and generator of one state of the grid.
    private const double AcModel = 2000;
    private const double LinearModel = 800;
    private const double Result = 50;

    /// <summary>The machine's memory, or the limit of the container or of the managed heap if that is less.</summary>
    private static double Available => GC.GetGCMemoryInfo().TotalAvailableMemoryBytes;

    /// <summary>Refuses one model of all periods and so many copies of them, if it cannot fit.</summary>
    /// <exception cref="InputException">It cannot.</exception>
    public static void CheckModel(OpfProblem problem, int copies)
    {
        double needed = (problem.Periods.Length + (double)copies) * PerState(problem);
        if (needed > Available)
            throw TooLarge(problem, copies, needed);
    }

    /// <summary>Refuses periods that are solved apart, if not even their results can fit.</summary>
    /// <exception cref="InputException">They cannot.</exception>
    public static void CheckResults(OpfProblem problem)
    {
        double copies = (double)problem.Periods.Length * problem.NamedOutages.Length;
        double needed = (problem.Periods.Length + copies) * Elements(problem) * Result * (problem.IsLinear ? 0.5 : 1);
        if (needed > Available)
            throw TooLarge(problem, copies, needed);
    }

    /// <summary>How many periods may be solved side by side in a quarter of the memory, which leaves room for error and results.</summary>
    public static int MostWorkers(OpfProblem problem) =>
        (int)Math.Clamp(Available / 4 / ((1 + problem.NamedOutages.Length) * PerState(problem)), 1, int.MaxValue);

    /// <summary>The refusal of a study that ran out of memory although the estimate let it pass.</summary>
    public static InputException RanOut(OpfProblem problem) =>
        TooLarge(problem, (double)problem.Periods.Length * problem.NamedOutages.Length, needed: null);

    private static double Elements(OpfProblem problem) =>
        problem.Network.Buses.Length + problem.Network.Branches.Length + problem.Network.Generators.Length;

    private static double PerState(OpfProblem problem) => Elements(problem) * (problem.IsLinear ? LinearModel : AcModel);

    private static InputException TooLarge(OpfProblem problem, double copies, double? needed)
    {
        int periods = problem.Periods.Length;
        string size = Invariant($"{problem.Network.Buses.Length:N0} buses")
            + (periods > 1 ? Invariant($" in {periods:N0} periods") : "")
            + (copies > 0 ? Invariant($" and {copies:N0} outage states") : "");
        string need = needed is { } bytes
            ? Invariant($"needs about {bytes / (1 << 30):0.0} GB of memory, and this process has {Available / (1 << 30):0.0} GB")
            : Invariant($"needs more than the {Available / (1 << 30):0.0} GB of memory that this process has");
        string?[] remedies =
        [
            periods > 1 ? "solve fewer periods at a time" : null,
            periods > 1 && problem.CouplesPeriods ? "drop what couples them, such as ramp limits, so that each is solved apart" : null,
            copies > 0 && !problem.NamedOutages.IsEmpty ? "name fewer outages" : null,
            problem.IsLinear ? null : "use the linear equations",
            "give the process more memory",
        ];
        return new(problem.Network.Name, $"this study of {size} {need}; {string.Join("; or ", remedies.OfType<string>())}");
    }
}
