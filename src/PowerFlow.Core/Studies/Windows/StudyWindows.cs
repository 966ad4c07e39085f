using System.Collections;
using PowerFlow.Core.Studies.Horizons;
using PowerFlow.Core.Studies.Opf;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// A long horizon as independent studies, made by <see cref="OptimalPowerFlow.InWindows"/>. Each is made only when it is asked for.
/// Immutable and safe to share between threads.
/// </summary>
public sealed class StudyWindows : IEnumerable<Window>
{
    private const string Place = "window";
    private const int MostWindows = 1_000_000;

    // Without series: the first period of each window, and then the number of periods.
    private readonly int[] firstPeriods = [];

    internal StudyWindows(OptimalPowerFlow study, double hours)
    {
        (Study, Hours) = (study, hours);
        if (!study.IsHorizon)
            throw new InputException(Place, "it cuts up a horizon, and the study has neither series nor periods");
        if (!(hours * 3600 >= 1 && double.IsFinite(hours)))
            throw new InputException(Place, Invariant($"must be a positive number of hours, but is {hours}"));
        if (study.Stretch is { } stretch)
        {
            double count = Math.Ceiling((stretch.End - stretch.Start) / Length(stretch));
            Total = count <= MostWindows ? (int)count
                : throw new InputException(Place, Invariant($"{hours} h would give more than {MostWindows:N0} windows"));
        }
        else
        {
            firstPeriods = [.. FirstPeriods(study.Periods, hours)];
            Total = firstPeriods.Length - 1;
        }
    }

    private StudyWindows(StudyWindows all) => (Study, Hours, Total, firstPeriods) = (all.Study, all.Hours, all.Total, all.firstPeriods);

    /// <summary>The study of the whole horizon.</summary>
    public OptimalPowerFlow Study { get; }

    /// <summary>The length of a window, in hours.</summary>
    public double Hours { get; }

    /// <summary>How many windows the whole horizon has.</summary>
    public int Total { get; }

    /// <summary>Which share of them this is: (1, 1) for all. See <see cref="Part"/>.</summary>
    public (int Part, int Parts) Share { get; private init; } = (1, 1);

    /// <summary>The rising 1-based numbers of the windows in this share.</summary>
    public IEnumerable<int> Numbers => Enumerable.Range(1, Total).Where(number => (number - 1) % Share.Parts == Share.Part - 1);

    /// <summary>The window of a 1-based number, whether or not it is in this share.</summary>
    /// <exception cref="ArgumentOutOfRangeException">There is none.</exception>
    public Window At(int number)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(number, 1);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, Total);
        if (Study.Problem.Timetable is { } whole)
        {
            var length = Length(whole.Stretch);
            var start = whole.Start.AddTicks((number - 1) * length.Ticks);
            var part = whole.Between(start, number == Total ? whole.End : start + length);
            var study = Study.WithProblem(Study.Problem with { Timetable = part });
            return new(number, study, part.Stretch.From, (start - whole.Start).TotalHours, part.Stretch.Hours);
        }

        var periods = Study.Periods[firstPeriods[number - 1]..firstPeriods[number]];
        string from = periods[0].Label ?? Invariant($"period {firstPeriods[number - 1] + 1}");
        return new(number, Study.WithPeriods(periods), from, (number - 1) * Hours, periods.Sum(period => period.Hours));
    }

    /// <summary>Every Nth window of the whole horizon, from the Kth: the share of one of several machines.</summary>
    /// <param name="part">K, from 1 to N.</param>
    /// <param name="parts">N.</param>
    /// <exception cref="InputException">K is not among 1 to N.</exception>
    public StudyWindows Part(int part, int parts) => part >= 1 && part <= parts
        ? new(this) { Share = (part, parts) }
        : throw new InputException("part", Invariant($"must be K of N with K from 1 to N, but is {part} of {parts}"));

    /// <summary>
    /// Works on the windows side by side, within the study's threads, and streams the results in order as <see cref="Batch"/> does.
    /// Memory does not grow with their number. The study's <see cref="OptimalPowerFlow.StudyProgress"/> counts them.
    /// </summary>
    /// <param name="work">Turns a window into its result. It is called from several threads at once.</param>
    /// <param name="cancellationToken">Stops the run with an <see cref="OperationCanceledException"/>.</param>
    /// <exception cref="InputException">A series has a wrong value anywhere in the horizon.</exception>
    public IEnumerable<T> Solve<T>(Func<Window, CancellationToken, T> work, CancellationToken cancellationToken = default)
    {
        ArgumentNullException.ThrowIfNull(work);

        // Not after hours of work on the windows before it.
        Study.Problem.Timetable?.CheckValues();
        return Stream(work, cancellationToken);
    }

    /// <summary>The windows of this share, in order.</summary>
    public IEnumerator<Window> GetEnumerator() => Numbers.Select(At).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<T> Stream<T>(Func<Window, CancellationToken, T> work, CancellationToken cancellation)
    {
        int count = Numbers.Count(), done = 0;
        var first = At(1).Study;
        int fitting = MemoryBudget.MostWorkers(first.Problem) / first.Periods.Length;
        int workers = Math.Max(1, Math.Min(Math.Min(Study.Threads, count), fitting));
        Report();
        foreach (var result in Batch.Run(Numbers, (number, token) => work(Quiet(At(number)), token), workers, cancellation))
        {
            done++;
            Report();
            yield return result;
        }

        Window Quiet(Window window) =>
            window with { Study = window.Study.WithThreads(Study.Threads / workers).WithProgress(null).WithStudyProgress(null) };

        void Report() => Study.StudyProgress?.Report(new StudyProgress { Stage = "windows", Completed = done, Total = count });
    }

    private TimeSpan Length(Stretch stretch) => Hours < stretch.Hours ? Timetable.Span(Hours) : stretch.End - stretch.Start;

    private static IEnumerable<int> FirstPeriods(IReadOnlyList<Period> periods, double hours)
    {
        const double Second = 1.0 / 3600;
        double filled = 0;
        for (int k = 0; k < periods.Count; k++)
        {
            if (filled == 0)
                yield return k;
            filled += periods[k].Hours;
            if (filled > hours + Second)
                throw new InputException(Place, Invariant($"one of {hours} h would end within period {k + 1}"));
            filled = filled > hours - Second ? 0 : filled;
        }

        yield return periods.Count;
    }
}
