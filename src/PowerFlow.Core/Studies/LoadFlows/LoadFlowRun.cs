using System.Diagnostics;
using PowerFlow.Core.Equations;
using PowerFlow.Core.Grid;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;

namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>One power flow from start to result: solve the equations, let controls reach and leave their limits, and solve again.</summary>
internal sealed class LoadFlowRun
{
    private const int MostRounds = 200;
    private const int CausesShown = 10;

    private readonly LoadFlow settings;
    private readonly OperatingPoint point;
    private readonly Newton newton;
    private readonly List<Cause> obstacles = [];

    private LoadFlowRun(LoadFlow settings, CancellationToken cancellation)
    {
        this.settings = settings;
        point = new OperatingPoint(new Model(), settings.Network, new PointSettings
        {
            Kind = PointKind.LoadFlow,
            Start = settings.FlatStart ? null : StartingVoltages.Stored(settings.Network),
            EnforcesReactiveLimits = settings.ReactiveLimits,
        });
        newton = new Newton(point, settings, cancellation);
    }

    public static LoadFlowResult Solve(LoadFlow settings, CancellationToken cancellation)
    {
        long started = Stopwatch.GetTimestamp();
        cancellation.ThrowIfCancellationRequested();
        StudyRules.CheckForLoadFlow(settings.Network);
        var run = new LoadFlowRun(settings, cancellation);
        InputException.ThrowIfAny(LoadFlowRemarks.Indeterminacies(run.point, run.newton.Arrange()));
        bool solved = run.SolveFirst() && run.SettleControls();
        var solution = run.newton.ToSolution();
        if (solved)
            LoadFlowRemarks.Warn(run.point, solution.Values);

        var status = solved ? SolveStatus.Solved : SolveStatus.NotConverged;
        settings.Logger.LoadFlowEnded(settings.Network.Name, status, run.newton.Iterations);
        return new LoadFlowResult(GridState.Read(run.point, solution))
        {
            Status = status,
            Iterations = run.newton.Iterations,
            MismatchPu = run.newton.Mismatch,
            Diagnosis = solved ? [] : [.. run.obstacles, .. run.WorstMismatches(solution)],
            SolveTime = Stopwatch.GetElapsedTime(started),
        };
    }

    private IEnumerable<Cause> WorstMismatches(Solution solution) =>
        Violations.Of(point, solution, settings.TolerancePu).Take(CausesShown).Select(violation => violation.Cause);

    private bool SolveFirst()
    {
        return newton.Run();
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
        double[] solved = [.. newton.Values];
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
