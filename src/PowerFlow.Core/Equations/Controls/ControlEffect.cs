namespace PowerFlow.Core.Modeling;

/// <summary>What raising a control's variable does to the quantity that it holds.</summary>
public enum ControlEffect
{
    /// <summary>The quantity rises, as a voltage does with reactive injection.</summary>
    Raises,

    /// <summary>The quantity falls.</summary>
    Lowers,
}
