namespace PowerFlow.Core.Formats;

/// <summary>A case file that is being written, as an <see cref="ICaseExtension"/> sees it.</summary>
public abstract class CaseOutput
{
    private protected CaseOutput(Network network, GridState? state) => (Network, State) = (network, state);

    /// <summary>The network being written, with any solution stored in it.</summary>
    public Network Network { get; }

    /// <summary>That solution, or null if the network is saved unsolved.</summary>
    public GridState? State { get; }

    internal HashSet<string> WrittenDevices { get; } = [];

    internal List<string> Warnings { get; } = [];

    /// <summary>Says that what was added holds this device. Any other goes into the file as its equivalent injection.</summary>
    public void MarkWritten(IDevice device)
    {
        ArgumentNullException.ThrowIfNull(device);
        WrittenDevices.Add(device.Name);
    }

    /// <summary>Says what the file holds only in part. Saving returns these warnings.</summary>
    public void Warn(string message) => Warnings.Add(message);
}
