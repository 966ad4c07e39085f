using System.Collections.Immutable;
using System.Text.Json;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Windows;
using static System.FormattableString;

namespace PowerFlow.Igdt;

/// <summary>One row for each window of a <see cref="WindowRun"/>, or of several parts of one. Immutable.</summary>
public sealed class WindowResults
{
    internal WindowResults(IEnumerable<WindowResult> rows, int total) => (Rows, Total) = ([.. rows], total);

    /// <summary>The study that was cut into windows. Null after <see cref="Join"/>, since a log does not hold it.</summary>
    public OptimalPowerFlow? Study { get; internal init; }

    /// <summary>The windows, in order.</summary>
    public ImmutableArray<WindowResult> Rows { get; }

    /// <summary>How many windows the whole horizon has. One part has fewer <see cref="Rows"/>.</summary>
    public int Total { get; }

    /// <summary>After <see cref="Join"/>, the numbers of the windows that no part had.</summary>
    public ImmutableArray<int> Missing { get; private init; } = [];

    /// <summary>How many of the rows were taken from the log of an earlier run.</summary>
    public int Resumed { get; internal init; }

    /// <summary>Whether every window is solved, and none is missing.</summary>
    public bool IsSolved => Missing.IsEmpty && Rows.All(row => row.IsSolved);

    /// <summary>Whether, besides, every window survives every outage of the study.</summary>
    public bool IsSecure => IsSolved && Rows.All(row => row.IsSecure);

    /// <summary>That of the first window that is not solved. One that is refused or missing counts as not converged.</summary>
    public SolveStatus Status =>
        IsSolved ? SolveStatus.Solved : Rows.FirstOrDefault(row => !row.IsSolved)?.Status ?? SolveStatus.NotConverged;

    /// <summary>Each remark once. One that not all windows share is led by the times of those that have it.</summary>
    public ImmutableArray<string> Warnings =>
    [
        .. Rows.SelectMany(row => row.Warnings.Distinct(), (row, warning) => (row.From, warning))
            .GroupBy(one => one.warning, one => one.From)
            .Select(times => times.Count() == Rows.Length ? times.Key : $"from {Prose.Some([.. times], 3)}: {times.Key}"),
    ];

    /// <summary>The table "windows".</summary>
    public ImmutableArray<ResultTable> Tables
    {
        get
        {
            var tables = new ResultTables();
            foreach (var row in Rows)
                Fill(tables.AddRow("windows"), row);
            return tables.Finish();
        }
    }

    /// <summary>
    /// Joins the logs of the parts of one run. A window that several have counts once, and a line that was cut off not at all.
    /// </summary>
    /// <param name="paths">The logs, or files of the lines that <see cref="WindowRun.Solve"/> gave.</param>
    /// <param name="onLine">Is given each window's line of JSON, in order.</param>
    /// <exception cref="InputException">A file cannot be read or is no log, they are of different runs, or none has a window.</exception>
    public static WindowResults Join(IEnumerable<string> paths, Action<string>? onLine = null)
    {
        ArgumentNullException.ThrowIfNull(paths);
        using var found = new FinishedWindows(run: null, keepsLines: onLine is not null);
        foreach (string path in paths)
            found.Read(path);
        int total = found.Run?.Windows ?? throw new InputException("parts", "none of them holds a finished window");
        var numbers = Enumerable.Range(1, total).ToLookup(found.Has);
        foreach (int number in numbers[true])
            onLine?.Invoke(found.Line(number));
        return new(numbers[true].Select(found.Row), total) { Missing = [.. numbers[false]] };
    }

    /// <summary>Writes the status and the table as properties of an open JSON object.</summary>
    public void WriteJson(Utf8JsonWriter writer)
    {
        ArgumentNullException.ThrowIfNull(writer);
        writer.WriteString("status", JsonText.Word(Status));
        writer.WriteString("message", ToString());
        writer.WriteNumber("totalWindows", Total);
        Tables.WriteJson(writer);
    }

    /// <summary>Writes windows.csv into a folder, which is created if need be.</summary>
    /// <exception cref="InputException">The file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);

    /// <summary>How many windows are solved, which are not, and the range of the radius or else the total cost.</summary>
    public override string ToString()
    {
        WindowResult[] solved = [.. Rows.Where(row => row.IsSolved)];
        string?[] sentences =
        [
            Missing.IsEmpty ? null : $"No part has {Prose.Some("window", "windows", Missing)}.",
            solved.Length == Total ? (Total == 1 ? "The one window is solved." : Invariant($"All {Total} windows are solved."))
                : Rows.Length + Missing.Length == Total ? Invariant($"Solved: {solved.Length} of {Total} windows.")
                : Invariant($"This part has {Rows.Length} of the {Total} windows, with {solved.Length} solved."),
            Name("Not solved", Rows.Where(row => !row.IsSolved)),
            Name("Not secure", solved.Where(row => !row.IsSecure)),
            Name("The promise failed its test", solved.Where(row => row.GuaranteeHolds == false)),
            solved.Length == 0 ? null : Figures(solved),
        ];
        return string.Join(' ', sentences.OfType<string>());

        static string? Name(string what, IEnumerable<WindowResult> rows) =>
            rows.Select(row => row.From).ToList() is [_, ..] times ? $"{what}: from {Prose.Some(times, 3)}." : null;
    }

    private static string Figures(WindowResult[] solved)
    {
        var (least, most) = (solved.MinBy(row => row.Radius)!, solved.MaxBy(row => row.Radius)!);
        string subject = least.Tolerance is { } tolerance && solved.All(row => row.Tolerance == tolerance)
            ? Invariant($"At a tolerance of {100 * tolerance:0.###} % the radius")
            : "The radius";
        return (least.Radius, most.Radius) is ({ } low, { } high)
            ? Invariant($"{subject} lies between {100 * low:0.##} % (from {least.From}) and {100 * high:0.##} % (from {most.From}).")
            : Invariant($"The cost of those solved is {solved.Sum(row => row.Cost):N2}.");
    }

    private static void Fill(ResultRow cells, WindowResult row)
    {
        cells.Add("window", row.Number).Add("from", row.From).Add("hours", row.Hours)
            .Add("status", JsonText.Word(row.Status) ?? WindowLine.Refused).Add("secure", row.IsSecure);
        if (row.Strategy is not null)
        {
            cells.Add("radius", row.Radius).Add("limitedBy", JsonText.Word(row.LimitedBy))
                .Add("strategy", Prose.Hyphenated(row.Strategy)).Add("tolerance", row.Tolerance).Add("baseObjective", row.BaseCost);
        }
        cells.Add("objective", row.Cost).Add("baseShedMwh", row.Strategy is null ? null : row.BaseShedMwh).Add("shedMwh", row.ShedMwh)
            .Add("otherRadius", row.OtherRadius).Add("probability", row.Probability);
        if (row.LowerBound is { } lowerBound)
            cells.Add(row.Strategy is null ? "lowerBound" : "baseLowerBound", lowerBound);
        if (row.RadiusBound is { } radiusBound)
            cells.Add("radiusBound", radiusBound);
        if (row.IsProven is { } isProven)
            cells.Add("proven", isProven);
        if (row.GuaranteeHolds is { } holds)
            cells.Add("guaranteeHolds", holds);
        cells.Add("iterations", row.Iterations).Add("solveSeconds", row.SolveSeconds).Add("message", row.Message);
    }
}
