using System.Collections.Immutable;
using System.ComponentModel;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Studies.Horizons;
using PowerFlow.Core.Studies.Opf;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// The description of a least-cost dispatch study, made by <see cref="Network.OptimalPowerFlow"/>. It is immutable and safe to share
/// between threads: every <c>With</c> method returns a new one.
/// </summary>
public sealed partial class OptimalPowerFlow
{
    internal OptimalPowerFlow(Network network) => Problem = new OpfProblem(network);

    private OptimalPowerFlow(OptimalPowerFlow other) =>
        (Problem, Options, Threads, StudyProgress, Features, FindsBound) =
            (other.Problem, other.Options, other.Threads, other.StudyProgress, other.Features, other.FindsBound);

    /// <summary>The network to dispatch.</summary>
    public Network Network => Problem.Network;

    /// <summary>Whether the linear ("DC") equations stand in for the AC ones.</summary>
    public bool IsLinear => Problem.IsLinear;

    /// <summary>The periods. Without a horizon there is one, of one hour, with every factor 1.</summary>
    /// <exception cref="InputException">They come from series, and a cell of the stretch is wrong.</exception>
    public ImmutableArray<Period> Periods => Problem.Periods;

    /// <summary>How far a generator may move per hour, as a fraction of its greatest output. Infinite by default.</summary>
    public double RampFractionPerHour => Problem.RampFractionPerHour;

    /// <summary>Whether ramps, a device or a coupling tie the periods into one problem. If not, they are solved apart.</summary>
    public bool CouplesPeriods => Problem.CouplesPeriods;

    /// <summary>The outages that were asked for by name.</summary>
    public ImmutableArray<Outage> Outages => Problem.NamedOutages;

    /// <summary>The kinds of element of which every single outage is screened.</summary>
    public OutageKinds ScreenedKinds => Problem.ScreenedKinds;

    /// <summary>How far a generator may move after an outage, as a fraction of its greatest output. 0.1 by default.</summary>
    public double RedispatchFraction => Problem.RedispatchFraction;

    /// <summary>Whether periods were given, so that results are by period even if there is only one.</summary>
    public bool IsHorizon => Problem.IsHorizon;

    /// <summary>Whether <see cref="WithConstraint"/> or <see cref="WithCoupling"/> has added to the study.</summary>
    public bool HasOwnConstraints => !Problem.Constraints.IsEmpty || !Problem.Couplings.IsEmpty;

    /// <summary>What may be done after an outage. Corrective by default.</summary>
    public SecurityMode SecurityMode => Problem.SecurityMode;

    /// <summary>The rating that limits a branch after an outage. The normal one by default.</summary>
    public RatingLevel OutageRating => Problem.OutageRating;

    internal OpfProblem Problem { get; private init; }

    private ImmutableDictionary<Type, object> Features { get; init; } = ImmutableDictionary<Type, object>.Empty;

    /// <summary>The same study of another network.</summary>
    public OptimalPowerFlow WithNetwork(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return With(Problem with { Network = network });
    }

    /// <summary>Uses the linear ("DC") equations: no losses, no reactive power, every voltage 1 p.u.</summary>
    public OptimalPowerFlow Linear() => With(Problem with { IsLinear = true });

    /// <summary>Dispatches a horizon of consecutive periods, replacing any earlier periods.</summary>
    /// <exception cref="InputException">There is no period, one has an impossible length or factor, or the study has series.</exception>
    public OptimalPowerFlow WithPeriods(params IEnumerable<Period> periods)
    {
        var all = WithoutNulls(periods, nameof(periods));
        if (Problem.Timetable is not null)
            throw new InputException("periods", Timetable.NotBoth);
        if (all.IsEmpty)
            throw new InputException("periods", "a horizon needs at least one period");
        InputException.ThrowIfAny([.. all.SelectMany((period, k) => period.Problems(Invariant($"period {k + 1}")))]);
        return With(Problem with { Periods = all, IsHorizon = true });
    }

    /// <summary>Limits how far each generator moves between neighbouring periods.</summary>
    /// <param name="fractionPerHour">The fraction of its greatest output, per hour of the later period.</param>
    /// <exception cref="InputException">The fraction is negative or not a number.</exception>
    public OptimalPowerFlow WithRampLimit(double fractionPerHour) =>
        With(Problem with { RampFractionPerHour = CheckFraction("ramp limit", fractionPerHour) });

    /// <summary>
    /// Requires the dispatch to survive each of these outages, in every period, besides any named earlier.
    /// If one cannot be secured the study is infeasible, and its diagnosis names that outage.
    /// </summary>
    public OptimalPowerFlow WithOutages(params IEnumerable<Outage> outages) =>
        With(Problem with { NamedOutages = [.. Outages.Union(WithoutNulls(outages, nameof(outages)))] });

    /// <summary>
    /// Requires the dispatch to survive the loss of any one element in service. Outages that cannot be secured do not fail the study:
    /// each gets a warning and its place in <see cref="OpfResult.Outages"/>, and <see cref="OpfResult.IsSecure"/> is false.
    /// </summary>
    /// <param name="kinds">The kinds of element that may be lost.</param>
    public OptimalPowerFlow WithEverySingleOutage(OutageKinds kinds = OutageKinds.All) => (kinds & ~OutageKinds.All) == 0
        ? With(Problem with { ScreenedKinds = kinds })
        : throw new ArgumentOutOfRangeException(nameof(kinds));

    /// <summary>Limits how far each generator may move from its intact output after an outage.</summary>
    /// <param name="fraction">The fraction of its greatest output.</param>
    /// <exception cref="InputException">The fraction is negative or not a number.</exception>
    public OptimalPowerFlow WithRedispatchLimit(double fraction) =>
        With(Problem with { RedispatchFraction = CheckFraction("redispatch limit", fraction) });

    /// <summary>Chooses what may be done after an outage. The redispatch limit counts only in the corrective mode.</summary>
    public OptimalPowerFlow WithSecurityMode(SecurityMode mode) =>
        Enum.IsDefined(mode) ? With(Problem with { SecurityMode = mode }) : throw new ArgumentOutOfRangeException(nameof(mode));

    /// <summary>Chooses the rating that limits a branch after an outage. A branch that has no such rating keeps its normal one.</summary>
    public OptimalPowerFlow WithOutageRating(RatingLevel rating) =>
        Enum.IsDefined(rating) ? With(Problem with { OutageRating = rating }) : throw new ArgumentOutOfRangeException(nameof(rating));

    /// <summary>Adds limits or costs of your own to every operating point: each period, intact and after each outage.</summary>
    /// <param name="add">Adds them to one point. It is called whenever a model is built, also from several threads at once.</param>
    public OptimalPowerFlow WithConstraint(Action<OperatingPoint> add)
    {
        ArgumentNullException.ThrowIfNull(add);
        return With(Problem with { Constraints = Problem.Constraints.Add(add) });
    }

    /// <summary>Adds limits of your own that span the intact periods, such as a budget of energy.</summary>
    /// <param name="add">Adds them to the model. It is called whenever a model is built, also from several threads at once.</param>
    public OptimalPowerFlow WithCoupling(Action<OpfModel> add)
    {
        ArgumentNullException.ThrowIfNull(add);
        return With(Problem with { Couplings = Problem.Couplings.Add(add) });
    }

    /// <summary>Carries another package's settings along with the study, one value for each type.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public OptimalPowerFlow WithFeature<T>(T value) where T : class
    {
        ArgumentNullException.ThrowIfNull(value);
        return new(this) { Features = Features.SetItem(typeof(T), value) };
    }

    /// <summary>The value given to <see cref="WithFeature"/> for this type, or null.</summary>
    [EditorBrowsable(EditorBrowsableState.Never)]
    public T? GetFeature<T>() where T : class => Features.GetValueOrDefault(typeof(T)) as T;

    /// <summary>One 0-based period as a study of its own.</summary>
    internal OptimalPowerFlow OfPeriod(int period) =>
        With(Problem with { Periods = [Periods[period]], Whole = Problem, FirstPeriod = period });

    private OptimalPowerFlow With(OpfProblem problem) => new(this) { Problem = problem };

    private static double CheckFraction(string place, double fraction) =>
        fraction >= 0 ? fraction : throw new InputException(place, Invariant($"must be a fraction of 0 or more, but is {fraction}"));

    private static ImmutableArray<T> WithoutNulls<T>(IEnumerable<T> items, string name) where T : class
    {
        ArgumentNullException.ThrowIfNull(items, name);
        return [.. items.Select(item => item ?? throw new ArgumentException("An item is null.", name))];
    }
}
