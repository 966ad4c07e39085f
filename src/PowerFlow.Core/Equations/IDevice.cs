namespace PowerFlow.Core;

/// <summary>Equipment that brings its own equations, such as a wind farm or a DC grid. Implementations must be immutable.</summary>
public interface IDevice
{
    /// <summary>The name by which results, outages and messages know the device; unique in its network.</summary>
    string Name { get; }

    /// <summary>The numbers of the AC buses that the device connects to.</summary>
    IReadOnlyList<int> Buses { get; }

    /// <summary>What is wrong with the device's data. Called when it is added and before each study, if its buses exist.</summary>
    /// <param name="network">The network that holds the device.</param>
    IEnumerable<InputProblem> Validate(Network network) => [];
}
