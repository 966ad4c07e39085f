using System.Numerics;
using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads the AC side of the converters that are in service.</summary>
internal sealed class Converters
{
    private readonly CgmesGrid grid;
    private readonly CapabilityCurves curves;
    private readonly List<(CimObject Item, BusDraft Bus)> all = [];

    public Converters(CgmesGrid grid, CapabilityCurves curves)
    {
        (this.grid, this.curves) = (grid, curves);
        grid.Each(["VsConverter", "CsConverter"], item =>
        {
            if (grid.Connection(item) is (var bus, true))
                all.Add((item, bus));
        });
    }

    /// <summary>For each bus with a converter, whether that can supply an island.</summary>
    public ILookup<int, bool> Buses => all.ToLookup(entry => entry.Bus.Id, entry => entry.Item.Class == "VsConverter");

    /// <summary>Those on live buses.</summary>
    public IEnumerable<(CimObject Item, CgmesConverter Converter)> Live() =>
        all.Where(entry => entry.Bus.Type != BusType.Isolated).Select(entry => (entry.Item, Read(entry.Item, entry.Bus)));

    private CgmesConverter Read(CimObject item, BusDraft bus)
    {
        CimObject? terminal = item.Link(Field.PccTerminal);
        BusDraft coupling = (terminal is null ? null : grid.KnownBus(Wiring.NodeOf(terminal))) ?? bus;
        var power = new Complex(item.Number(Field.TargetPpcc) ?? 0, item.Number(Field.TargetQpcc) ?? 0);
        if (coupling != bus)
            power -= Loss(item, bus, coupling, power);
        var converter = new CgmesConverter(item)
        {
            Bus = bus.Id,
            CouplingBus = coupling.Id,
            TargetMw = power.Real,
            TargetMvar = power.Imaginary,
        };

        // The curve counts generation, and the targets consumption.
        if (curves.Of(item.Link(Field.CapabilityCurve)) is not { Length: > 1 } points)
            return converter;
        var (min, max) = CapabilityCurve.Through(points).RangeAt(Math.Clamp(-power.Real, points[0].PMw, points[^1].PMw));
        return converter with { RangeMvar = (-max, -min) };
    }

    /// <summary>What the branches between the point of coupling and the converter take, at the stored voltage.</summary>
    private Complex Loss(CimObject item, BusDraft bus, BusDraft coupling, Complex power)
    {
        Branch[] between = [.. grid.Branches.Where(branch => branch.InService
            && ((branch.FromBus, branch.ToBus) == (bus.Id, coupling.Id) || (branch.ToBus, branch.FromBus) == (bus.Id, coupling.Id)))];
        if (between.Length == 0)
        {
            grid.Warn("converters", item,
                "its point of coupling is more than one branch away, so its power targets hold at its own terminal");
            return 0;
        }
        double voltage = coupling.VmPu / (between[0].FromBus == coupling.Id ? between[0].TapRatio : 1);
        Complex admittance = between.Aggregate(Complex.Zero, (sum, branch) => sum + 1 / new Complex(branch.RPu, branch.XPu));
        return Math.Pow(power.Magnitude / voltage, 2) / CgmesGrid.BaseMva / admittance;
    }
}
