namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>Begins a study of this network's least-cost dispatch: AC, for one hour, on the intact grid, until told otherwise.</summary>
    public OptimalPowerFlow OptimalPowerFlow() => new(this);
}
