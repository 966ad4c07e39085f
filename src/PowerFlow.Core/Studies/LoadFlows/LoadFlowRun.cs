using System.Diagnostics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>A power flow from one start: solve the equations, let controls reach and leave their limits, and solve again.</summary>
internal sealed class LoadFlowRun
{
    private const int MostRounds = 200;
    private const int CausesShown = 10;

    private readonly LoadFlow settings;
    private readonly OperatingPoint point;
    private readonly Newton newton;
    private readonly List<Cause> obstacles = [];
    private readonly bool solved;
    private Cause[] imbalances = [];

    private LoadFlowRun(LoadFlow settings, StartingVoltages? start, bool shareSlackFirst, ArrayLease lease, CancellationToken cancellation)
    {
        this.settings = settings;
        var wanted = new PointSettings { Kind = PointKind.LoadFlow, Start = start, EnforcesReactiveLimits = settings.ReactiveLimits };
        point = new OperatingPoint(new Model(lease), settings.Network, wanted);
        var shared = shareSlackFirst ? new SharedSlack(point) : null;
        newton = new Newton(point, settings, lease, cancellation);
        if (shared is not null)
        {
            newton.Arrange();
            imbalances = newton.Run() ? [.. shared.Imbalances(newton.Values)] : [];
            shared.End();
        }
        InputException.ThrowIfAny(LoadFlowRemarks.Indeterminacies(point, newton.Arrange()));
        if (!newton.Run())
            return;
        imbalances = [];
        solved = SettleControls();
    }

    private bool IsOperable => solved && LoadFlowRemarks.Doubt(point, newton.Values) is null;

    /// <summary>Tries the start that was asked for and, unless that gives an operable solution, a more careful way.</summary>
    public static LoadFlowResult Solve(LoadFlow settings, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        cancellation.ThrowIfCancellationRequested();
        var network = settings.Network;
        StudyRules.CheckForLoadFlow(network);
        var start = settings.FlatStart ? null : StartingVoltages.Stored;
        using var lease = new ArrayLease();
        var run = new LoadFlowRun(settings, start, shareSlackFirst: false, lease, cancellation);
        int iterations = run.newton.Iterations;

        // Where plain Newton steps lead from a stored state is the answer that any other tool gives, however odd it looks.
        bool settled = run.solved && ((!settings.FlatStart && !run.newton.WasDamped) || run.IsOperable);
        if (!settled && settings.MaxIterations > 0)
        {
            settings.Logger.Restarting();
            var second = new LoadFlowRun(settings, SmoothStart.Of(network), shareSlackFirst: true, lease, cancellation);
            iterations += second.newton.Iterations;
            run.imbalances = second.imbalances;
            if (second.IsOperable || (!run.solved && (second.solved || !(run.newton.Mismatch <= second.newton.Mismatch))))
                run = second;
        }
        return run.Report(iterations, started);
    }

    private LoadFlowResult Report(int iterations, long started)
    {
        var solution = newton.ToSolution();
        if (solved)
            LoadFlowRemarks.Warn(point, solution.Values);
        var mismatches = solved ? [] : Violations.Of(point, solution, settings.TolerancePu).Take(CausesShown);
        var status = solved ? SolveStatus.Solved : SolveStatus.NotConverged;
        settings.Logger.LoadFlowEnded(point.Network.Name, status, iterations);
        return new LoadFlowResult(GridState.Read(point, solution))
        {
            Status = status,
            Iterations = iterations,
            MismatchPu = newton.Mismatch,
            Diagnosis = solved ? [] : [.. obstacles, .. imbalances, .. mismatches.Select(mismatch => mismatch.Cause)],
            SolveTime = Stopwatch.GetElapsedTime(started),
        };
    }

    private bool SettleControls()
    {
        for (int round = 0; round < MostRounds; round++)
        {
            Control[] urgent = [.. point.Regulation.Controls.Where(Urges).OrderByDescending(control => control.Urge(newton.Values))];
            if (urgent.Length == 0 && !DevicesChangeMode())
                return true;
            if (!Switch(urgent))
                return false;
        }
        obstacles.Add(new Cause { Element = point.Network.Name, Message = "the controls keep changing their modes and do not settle" });
        return false;

        bool Urges(Control control) => control.Urge(newton.Values) > 0;
    }

    private bool DevicesChangeMode()
    {
        if (point.Reviews.Count == 0)
            return false;
        var solution = newton.ToSolution();
        return point.Reviews.Aggregate(false, (changed, review) => review(solution) | changed);
    }

    /// <summary>Switches them all or, if that leaves no solution, ever fewer of the most urgent: the others may then not need to.</summary>
    private bool Switch(Control[] urgent)
    {
        double[] solved = newton.Values[..point.Model.VariableCount];
        int[] sides = Array.ConvertAll(urgent, control => control.Side);
        for (int count = urgent.Length; ; count = (count + 3) / 4)
        {
            settings.Logger.ControlsSwitch(count);
            for (int k = 0; k < count; k++)
                urgent[k].Switch(point.Model, solved);
            var pairing = newton.Arrange();
            if (newton.Run())
                return true;
            if (count <= 1)
            {
                obstacles.AddRange(urgent.Take(1).Select(control => LoadFlowRemarks.LastSwitch(point, control)));
                obstacles.AddRange(LoadFlowRemarks.Indeterminacies(point, pairing)
                    .Select(problem => new Cause { Element = problem.Place, Message = $"with controls at their limits, {problem}" }));
                return false;
            }
            for (int k = 0; k < count; k++)
                urgent[k].Set(point.Model, sides[k]);
            solved.CopyTo(newton.Values, 0);
        }
    }
}
