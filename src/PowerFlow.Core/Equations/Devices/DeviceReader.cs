namespace PowerFlow.Core.Modeling;

/// <summary>Reads a device's result, in engineering units, from the solution of the model that the device was added to.</summary>
/// <remarks>A model may be solved several times, and is read after each.</remarks>
public delegate IDeviceResult DeviceReader(Solution solution);
