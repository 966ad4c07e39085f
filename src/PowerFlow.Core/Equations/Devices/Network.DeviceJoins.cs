using PowerFlow.Core.Equations;

namespace PowerFlow.Core;

public sealed partial class Network
{
    private partial (int From, int To)[] FindDeviceJoins() => DeviceCircuits.Joins(this);
}
