namespace PowerFlow.Core;

/// <summary>Whether and how a <see cref="Shunt"/> can move.</summary>
public enum ShuntKind
{
    /// <summary>It has one setting.</summary>
    Fixed,

    /// <summary>A bank of capacitors or reactors that switch in and out.</summary>
    Switched,

    /// <summary>A static var compensator. Its range is one of susceptance, so at a limit its output goes with V^2.</summary>
    /// <remarks>Under automatic control it acts as a machine does: in every study, whether or not controls are asked to move.</remarks>
    StaticVarCompensator,

    /// <summary>A static synchronous compensator. Its range is one of current, so at a limit its output goes with V.</summary>
    Statcom,
}
