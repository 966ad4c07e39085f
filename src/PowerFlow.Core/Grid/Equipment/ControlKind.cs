namespace PowerFlow.Core;

/// <summary>The kinds of equipment whose setting a study can move.</summary>
public enum ControlKind
{
    /// <summary>A transformer's ratio.</summary>
    RatioTap,

    /// <summary>A transformer's phase shift, in degrees.</summary>
    PhaseTap,

    /// <summary>A bank of capacitors or reactors, in Mvar at 1 p.u.</summary>
    SwitchedShunt,

    /// <summary>A static var compensator's susceptance, in Mvar at 1 p.u.</summary>
    StaticVarCompensator,

    /// <summary>A static synchronous compensator's current, in Mvar at 1 p.u.</summary>
    Statcom,

    /// <summary>The output of a generator that keeps its area's interchange, in MW.</summary>
    AreaSlack,
}
