using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

// A point is its equipment, which is slow to write, and then its demand. A rewound model can step over equipment that has not changed.
public sealed partial class OperatingPoint
{
    private readonly (Passage Passage, int Limits, int Warnings) equipment;

    /// <summary>
    /// Puts this point back in its rewound model, as the point of another network, if that has the same equipment. Nothing may have
    /// changed the point's bounds, first guesses or costs since it was built.
    /// </summary>
    internal bool TryRestate(Network network, PointSettings settings)
    {
        if (settings != Settings || !network.Devices.All(device => device.IsIndependentOfLoads) || !network.EqualsButForLoads(Network)
            || !Model.TryStepOver(equipment.Passage))
        {
            return false;
        }

        tracked.RemoveRange(equipment.Limits, tracked.Count - equipment.Limits);
        Warnings.RemoveRange(equipment.Warnings, Warnings.Count - equipment.Warnings);
        Network = network;
        Demands = new DemandEquations(this);
        return true;
    }
}
