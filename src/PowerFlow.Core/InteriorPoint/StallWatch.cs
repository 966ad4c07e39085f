namespace PowerFlow.Core.InteriorPoint;

/// <summary>Judges the steps taken: it damps the next one after a poor one, as a trust region would, and says when to give up.</summary>
internal struct StallWatch
{
    private const double Short = 0.05;
    private const int MostShortStepsInARow = 6;
    private const int MostShortSteps = 40;
    private const int MostFailures = 4;
    private const int MostBacktracks = 2;

    private int shortStepsInARow;
    private int shortSteps;
    private int failures;

    /// <summary>The least shift of the Hessian for the next step.</summary>
    public double Damping { get; private set; }

    /// <summary>
    /// Whether the iteration is pressed against its bounds while infeasible, as it is when the constraints cannot be met.
    /// </summary>
    public readonly bool IsJammed => shortStepsInARow >= MostShortStepsInARow || shortSteps >= MostShortSteps;

    /// <summary>Whether even much-damped steps are refused.</summary>
    public readonly bool HasFailed => failures >= MostFailures;

    public void NoteStep(double length, int backtracks, double shift, double mu, bool feasible)
    {
        failures = 0;
        (shortStepsInARow, shortSteps) = length < Short && !feasible ? (shortStepsInARow + 1, shortSteps + 1) : (0, shortSteps);
        if (backtracks > MostBacktracks)
            Raise(shift);
        else if (length < Short)
            Damping = Math.Max(mu, 3 * Damping);
        else if (backtracks == 0)
            Damping = Damping > 1e-8 ? Damping / 10 : 0;
    }

    public void NoteFailure(double shift)
    {
        failures++;
        Raise(shift);
    }

    private void Raise(double shift) => Damping = Math.Max(1e-4, 10 * Math.Max(Damping, shift));
}
