using System.Diagnostics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// The equations of a power flow with its outer loops, built once and run from any start. Between runs a caller may change the model's
/// bounds, and write a start into <see cref="Newton.Values"/>. One thread at a time.
/// </summary>
internal sealed class PreparedLoadFlow
{
    private const int MostRounds = 200;
    private const int CausesShown = 10;
    private const double BandTolerancePu = 1e-6;

    private readonly LoadFlow settings;
    private readonly SharedSlack? sharedSlack;
    private readonly List<Cause> obstacles = [];

    /// <param name="settings">The network, which must have passed the study's checks, and the options.</param>
    /// <param name="start">The first guess; null for a flat one.</param>
    /// <param name="lease">Lends the storage, for as long as this is used.</param>
    /// <param name="cancellation">Ends a run within one iteration.</param>
    /// <param name="isHard">Whether to prepare for <see cref="EaseIn"/>, which must then come first.</param>
    public PreparedLoadFlow(
        LoadFlow settings, StartingVoltages? start, ArrayLease lease, CancellationToken cancellation, bool isHard = false)
    {
        this.settings = settings;
        Point = new OperatingPoint(new Model(lease), settings.Network, new PointSettings
        {
            Kind = PointKind.LoadFlow,
            Formulation = settings.IsLinear ? GridFormulation.Linear : GridFormulation.Polar,
            Start = start,
            EnforcesReactiveLimits = settings.ReactiveLimits && !settings.IsLinear,
            DistributesSlack = settings.DistributedSlack,
        });
        sharedSlack = isHard && !settings.DistributedSlack ? new SharedSlack(Point) : null;
        var controls = AutomaticControls.AddTo(Point, settings.Controls);
        Newton = new Newton(Point, settings, lease, cancellation);
        Loops = [new ReactiveLimitLoop(Point, Newton)];
        if (Point.Reviews.Count > 0)
            Loops.Add(new DeviceModeLoop(Point, Newton));
        double tolerance = Math.Max(BandTolerancePu, 10 * settings.TolerancePu);
        Loops.AddRange(controls.Select(loop => new BandLoop(loop.Name, loop.Regulators, Point, Newton, tolerance)));
    }

    public OperatingPoint Point { get; }

    public Newton Newton { get; }

    /// <summary>The fastest first. Each acts only when all before it have settled.</summary>
    public List<IOuterLoop> Loops { get; }

    /// <summary>Whether the last run ended with every equation holding and every loop at rest.</summary>
    public bool IsSolved { get; private set; }

    /// <summary>What <see cref="EaseIn"/> found the schedule to be off by, if the real problem then had no solution.</summary>
    public Cause[] Imbalances { get; set; } = [];

    /// <summary>
    /// Moves the start to a solution in which all generators share the mismatch, and in which taps and shunts have acted before any
    /// reactive limit: a grid may have no solution within those limits until its capacitors are in.
    /// </summary>
    public void EaseIn()
    {
        var bands = Loops.FindAll(loop => loop is BandLoop);
        if (sharedSlack is null && bands.Count == 0)
            return;
        Newton.Arrange();
        if (Newton.Run() && Settle([.. bands]))
            Imbalances = [.. sharedSlack?.Imbalances(Newton.Values) ?? []];
        bands.ForEach(loop => loop.Rearm());
        sharedSlack?.End();
    }

    /// <summary>Solves from the current point and the current state of the loops.</summary>
    /// <exception cref="InputException">The set-points leave the equations without a unique solution, whatever the numbers.</exception>
    public bool Run()
    {
        obstacles.Clear();
        IsSolved = false;
        InputException.ThrowIfAny(LoadFlowRemarks.Indeterminacies(Point, Newton.Arrange()));
        if (!Newton.Run())
            return false;
        Imbalances = [];
        return IsSolved = Settle([.. Loops]);
    }

    /// <summary>
    /// Returns what brings the point, the model's bounds, the loops and the warnings back to what they are now, as often as it is called.
    /// Null if a device keeps modes of its own.
    /// </summary>
    public Action? Remember() => Remember([.. Loops]);

    /// <summary>The outcome of the last run. It keeps nothing of this object.</summary>
    /// <param name="iterations">The count to report.</param>
    /// <param name="started">When the work began, as a <see cref="Stopwatch"/> timestamp.</param>
    public LoadFlowResult Report(int iterations, long started)
    {
        if (IsSolved)
        {
            Loops.ForEach(loop => loop.Conclude());
            LoadFlowRemarks.WarnOfStandIns(Point);
        }
        var solution = Newton.ToSolution();
        var mismatches = IsSolved ? [] : Violations.Of(Point, solution, settings.TolerancePu).Take(CausesShown);
        return new LoadFlowResult(settings, GridState.Read(Point, solution), IsSolved ? LimitCheck.OfDevices(Point, solution) : [])
        {
            Status = IsSolved ? SolveStatus.Solved : SolveStatus.NotConverged,
            Iterations = iterations,
            HasFrozenControls = IsSolved && !settings.Controls,
            MismatchPu = Newton.Mismatch,
            Diagnosis = IsSolved ? [] : [.. obstacles, .. Imbalances, .. mismatches.Select(mismatch => mismatch.Cause)],
            SolveTime = Stopwatch.GetElapsedTime(started),
        };
    }

    private Action? Remember(ReadOnlySpan<IOuterLoop> loops)
    {
        List<Action> states = [];
        foreach (var loop in loops)
        {
            if (loop.Remember() is not { } state)
                return null;
            states.Add(state);
        }
        var model = Point.Model;
        LeasedList<double>[] bounds = [model.Lower, model.Upper, model.RowLower, model.RowUpper];
        double[][] kept = Array.ConvertAll(bounds, list => list.Span.ToArray());
        double[] values = Newton.Values[..model.VariableCount];
        int warnings = Point.Warnings.Count;
        return () =>
        {
            states.ForEach(restore => restore());
            for (int k = 0; k < bounds.Length; k++)
                kept[k].CopyTo(bounds[k].Span);
            values.CopyTo(Newton.Values, 0);
            Point.Warnings.RemoveRange(warnings, Point.Warnings.Count - warnings);
        };
    }

    /// <summary>Brings the last of these loops to rest, with the faster ones before it at rest after each of its changes.</summary>
    private bool Settle(ReadOnlySpan<IOuterLoop> loops)
    {
        if (loops is not [.. var faster, var loop])
            return true;
        if (!Settle(faster))
            return false;
        for (int round = 0; round < MostRounds; round++)
        {
            var restore = faster.IsEmpty ? null : Remember(faster);
            if (!loop.Adjust())
                return true;
            if (!Follow(loop, faster, restore))
                return false;
        }
        obstacles.Add(new Cause { Element = Point.Network.Name, Message = $"the {loop.Name} keep changing and do not settle" });
        return false;
    }

    /// <summary>Solves after a loop's change or, failing that, after ever milder ones.</summary>
    /// <param name="loop">The loop.</param>
    /// <param name="faster">Those that must come to rest after it.</param>
    /// <param name="restore">Brings those back to where they were before the change, if that can be done.</param>
    private bool Follow(IOuterLoop loop, ReadOnlySpan<IOuterLoop> faster, Action? restore)
    {
        double[] before = Newton.Values[..Point.Model.VariableCount];
        loop.Predict();
        while (true)
        {
            settings.Logger.LoopActs(loop.Name);
            var pairing = Newton.Arrange();
            bool isSolved = Newton.Run();
            foreach (var other in faster)
                other.Rearm();
            if (isSolved && Settle(faster))
                return true;
            if (!loop.CanRetreat || (isSolved && restore is null))
            {
                if (!isSolved)
                    Blame(loop, pairing);
                return false;
            }
            before.CopyTo(Newton.Values, 0);
            restore?.Invoke();
            obstacles.Clear();
            loop.Retreat();
        }
    }

    private void Blame(IOuterLoop loop, Pairing pairing)
    {
        if (loop.LastChange is { } change)
            obstacles.Add(change);
        obstacles.AddRange(LoadFlowRemarks.Indeterminacies(Point, pairing)
            .Select(problem => new Cause { Element = problem.Place, Message = $"with controls at their limits, {problem}" }));
    }
}
