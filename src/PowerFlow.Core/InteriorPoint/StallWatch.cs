namespace PowerFlow.Core.InteriorPoint;

/// <summary>Notices that the iteration is jammed against its bounds, as it is when the constraints cannot be met, long before its steps vanish.</summary>
internal struct StallWatch
{
    private int _shortSteps;

    /// <summary>Takes note of a step and returns true if it is time to give up.</summary>
    public bool Observe(in Optimality state, double violation, double stepLength)
    {
        _shortSteps = stepLength < Tune.Get("short", 0.05) && violation > 0 && state.Primal > Optimality.FeasibilityTolerance ? _shortSteps + 1 : 0;
        return _shortSteps >= Tune.Get("shortCount", 6) || state.Dual > 1e14;
    }
}
