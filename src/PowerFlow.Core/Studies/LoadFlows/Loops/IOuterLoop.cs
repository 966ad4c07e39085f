namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// A control that acts between solves of a power flow. It changes only bounds in the model, which fix and free variables and equations
/// that are already there, so the model and its analysis stay. One instance serves one <see cref="PreparedLoadFlow"/>.
/// </summary>
internal interface IOuterLoop
{
    /// <summary>What it controls, in the plural, such as "reactive limits".</summary>
    string Name { get; }

    /// <summary>Looks at the solved point, and returns whether it changed anything. The equations are then solved again.</summary>
    bool Adjust();

    /// <summary>Moves the point towards where that change will take it, as a better start.</summary>
    void Predict()
    {
    }

    /// <summary>Whether it has a milder change to make than its last.</summary>
    bool CanRetreat => false;

    /// <summary>The last change left no solution, and the point before it is back. Makes a milder one in its place.</summary>
    void Retreat()
    {
    }

    /// <summary>What it changed last, for the diagnosis when that left no solution.</summary>
    Cause? LastChange => null;

    /// <summary>A slower loop has moved the point, so what looked like hunting before may not be so now.</summary>
    void Rearm()
    {
    }

    /// <summary>Warns of whatever it could not achieve at the final point.</summary>
    void Conclude()
    {
    }

    /// <summary>Returns what brings its own state back to what it is now, or null if that cannot be done.</summary>
    Action? Remember();
}
