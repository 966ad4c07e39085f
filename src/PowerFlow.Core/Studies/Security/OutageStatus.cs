namespace PowerFlow.Core;

/// <summary>How an outage stands towards the reported dispatch.</summary>
public enum OutageStatus
{
    /// <summary>The dispatch survives it, and would be the same without it.</summary>
    Holds,

    /// <summary>The dispatch survives it, and pays for that.</summary>
    Binding,

    /// <summary>
    /// Not secured: it cuts off something that a device or a constraint of your own cannot do without, so the rest cannot be studied.
    /// </summary>
    SplitsGrid,

    /// <summary>Not secured: no dispatch survives it.</summary>
    Unsurvivable,

    /// <summary>Not secured: some dispatch survives it, but none that also survives the outages that are secured.</summary>
    Conflicting,

    /// <summary>Not secured: the study ended, or the solver gave up, before this was settled.</summary>
    Undecided,
}
