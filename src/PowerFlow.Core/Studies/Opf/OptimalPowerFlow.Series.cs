using System.Collections.Immutable;
using System.ComponentModel;
using PowerFlow.Core.Studies.Horizons;
using static System.FormattableString;

namespace PowerFlow.Core;

public sealed partial class OptimalPowerFlow
{
    /// <summary>The series from which the periods are made, if any.</summary>
    public ImmutableArray<TimeSeries> Series => Problem.Timetable?.Series ?? [];

    /// <summary>The stretch of the <see cref="Series"/> that is studied, or null without series.</summary>
    public Stretch? Stretch => Problem.Timetable?.Stretch;

    /// <summary>
    /// Dispatches a horizon that series describe, beside any given earlier. They are joined by time: a period ends wherever a row of any
    /// of them does. All the time that they share is studied, unless <see cref="WithStretch"/> chooses less.
    /// </summary>
    /// <exception cref="InputException">
    /// The study has periods of its own, the series share no time, or a column names no element or one that another column sets too.
    /// </exception>
    public OptimalPowerFlow WithSeries(params IEnumerable<TimeSeries> series)
    {
        var all = Series.AddRange(WithoutNulls(series, nameof(series)));
        if (all.IsEmpty)
            return this;
        if (IsHorizon && Series.IsEmpty)
            throw new InputException("series", Timetable.NotBoth);
        var timetable = Timetable.Of(all, Stretch?.ChosenFrom, Stretch?.ChosenHours);
        timetable.CheckColumns(Network);
        return With(Problem.With(timetable, Problem.NamedUncertain));
    }

    /// <summary>Chooses the stretch of the series to study. What is null stays as it is.</summary>
    /// <param name="from">Its start. Of the kind <see cref="DateTimeKind.Unspecified"/>, it is on the clock of the series.</param>
    /// <param name="hours">Its length. Until one is given, it lasts as long as all the series do.</param>
    /// <exception cref="InputException">The study has no series, or they do not cover the stretch.</exception>
    public OptimalPowerFlow WithStretch(DateTime? from = null, double? hours = null) => Stretch is { } now
        ? With(Problem with { Timetable = Timetable.Of(Series, from ?? now.ChosenFrom, hours ?? now.ChosenHours) })
        : throw new InputException(from is null ? "hours" : "from", "it chooses a stretch of series, and the study has none");

    /// <summary>The same study with every load multiplied by a factor: those of the network, and what series and periods set.</summary>
    /// <exception cref="InputException">The factor is negative or not finite.</exception>
    public OptimalPowerFlow ScaleLoad(double factor)
    {
        var scaled = Problem with { Network = Network.ScaleLoad(factor) };
        if (Problem.Timetable is { } timetable)
            return With(scaled with { Timetable = timetable.ScaleLoad(factor) });
        return With(scaled with { Periods = [.. Periods.Select(period => period with { Changes = [.. period.Changes.Select(Scale)] })] });

        ElementChange Scale(ElementChange change) =>
            change.Sets is ChangedQuantity.LoadMw or ChangedQuantity.LoadMvar ? change with { Value = factor * change.Value } : change;
    }

    /// <summary>
    /// Makes inputs of the available power of these generators, in place of any named earlier and beside those of series with a weight.
    /// Each then runs anywhere from zero to what is available, and has no ramp limit.
    /// </summary>
    /// <param name="rows">Their 1-based rows.</param>
    /// <exception cref="InputException">There is no such generator.</exception>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public OptimalPowerFlow WithUncertainGenerators(IEnumerable<int> rows)
    {
        ImmutableArray<int> named = [.. rows.Distinct().Order()];
        foreach (int row in named.Where(row => row < 1 || row > Network.Generators.Length))
            throw new InputException(Network.Name, Invariant($"there is no generator {row}"));
        return named.SequenceEqual(Problem.NamedUncertain) ? this : With(Problem.With(Problem.Timetable, named));
    }
}
