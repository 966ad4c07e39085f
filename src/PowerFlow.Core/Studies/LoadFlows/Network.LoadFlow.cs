namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>Begins an AC power flow: from the stored voltages and without reactive limits, until told otherwise.</summary>
    public LoadFlow LoadFlow() => new(this);
}
