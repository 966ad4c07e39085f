namespace PowerFlow.Core;

public sealed partial class Network
{
    /// <summary>The distribution factors of the linear model, with the slack where a power flow has it.</summary>
    /// <param name="distributedSlack">Whether generators share the slack, as in <see cref="LoadFlow.WithDistributedSlack"/>.</param>
    /// <param name="slackBus">The number of a bus that takes the slack of its island in their place.</param>
    /// <exception cref="InputException">The network has no linear power flow, or no such bus in service.</exception>
    public Sensitivities Sensitivities(bool distributedSlack = false, int? slackBus = null) => new(this, distributedSlack, slackBus);
}
