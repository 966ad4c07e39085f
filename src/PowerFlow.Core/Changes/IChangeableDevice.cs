namespace PowerFlow.Core;

/// <summary>A device that takes changes of its own. Any device can be taken out as a whole without this.</summary>
public interface IChangeableDevice : IDevice
{
    /// <summary>Returns this device with a change that names it or one of its parts, or null if it has no such quantity.</summary>
    IDevice? Apply(ElementChange change);
}
