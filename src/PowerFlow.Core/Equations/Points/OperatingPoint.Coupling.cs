namespace PowerFlow.Core.Modeling;

public sealed partial class OperatingPoint
{
    /// <summary>Lets each device that couples periods join them, as the first period that has it describes it.</summary>
    internal static void Couple(OperatingPoint[] periods)
    {
        foreach (var device in periods.SelectMany(point => point.Network.Devices.OfType<ICouplingDevice>()).DistinctBy(one => one.Name))
        {
            Array.ForEach(periods, point => point.currentDevice = device.Name);
            periods[0].Model.ConvexParts?.Credit($"device {device.Name}");
            device.Couple(periods.AsReadOnly());
            periods[0].Model.ConvexParts?.Credit(null);
            Array.ForEach(periods, point => point.currentDevice = null);
        }
    }
}
