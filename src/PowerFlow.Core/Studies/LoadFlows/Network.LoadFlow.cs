namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>Begins an AC power flow from the stored voltages. Reactive limits hold if <see cref="EnforcesReactiveLimits"/>.</summary>
    public LoadFlow LoadFlow() => new(this);
}
