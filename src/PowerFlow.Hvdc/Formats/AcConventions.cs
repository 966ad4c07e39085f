using PowerFlow.Core;
using PowerFlow.Core.Formats;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Formats;

/// <summary>Where PowerModels reads the AC part of a case otherwise than MATPOWER does.</summary>
internal static class AcConventions
{
    private const double OpenAngleDeg = 60;

    public static Network Apply(MatpowerCase file)
    {
        var network = file.Network;
        var generating = network.Generators.Where(unit => unit.InService).Select(unit => unit.Bus).ToHashSet();
        var adjusted = network
            .WithBranches((branch, _) => branch with
            {
                AngleMinDeg = branch.AngleMinDeg <= -90 ? -OpenAngleDeg : branch.AngleMinDeg,
                AngleMaxDeg = branch.AngleMaxDeg >= 90 ? OpenAngleDeg : branch.AngleMaxDeg,
            })
            .WithGenerators((unit, _) =>
                unit.InService && network.Bus(unit.Bus) is { VmPu: > 0 } bus ? unit with { VoltageSetpointPu = bus.VmPu } : unit)
            .WithBuses(bus => bus.Type == BusType.Pq && generating.Contains(bus.Id) ? bus with { Type = BusType.Pv } : bus);
        Report(Changed(network.Branches, adjusted.Branches), "branches without angle limits get limits of 60 degrees either way");
        Report(Changed(network.Generators, adjusted.Generators), "generators hold the VM of their bus instead of their own VG");
        Report(Changed(network.Buses, adjusted.Buses), "load buses with a running generator hold their voltage");

        var turned = adjusted.WithBuses(bus => bus.Type == BusType.Reference ? bus with { VaDeg = 0 } : bus);
        Report(Changed(adjusted.Buses, turned.Buses), "reference buses have their angle set to 0");
        return turned;

        void Report(int count, string change)
        {
            if (count > 0)
                file.Warn(file.FileName, Invariant($"as in PowerModelsACDC, {change} ({count} of them)"));
        }
    }

    private static int Changed<T>(IEnumerable<T> before, IEnumerable<T> after) =>
        before.Zip(after).Count(pair => !Equals(pair.First, pair.Second));
}
