using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Generators, named "bus:ID". RAW files hold no costs.</summary>
internal static class GeneratorRecords
{
    private const int LimitsFromPowerFactor = 2;
    private const int FixedPowerFactor = 3;

    public static void Add(IEnumerable<PsseRecord> records, RawGrid grid)
    {
        List<(Generator Unit, int Line)> units = [];
        foreach (var record in records)
        {
            if (grid.Version >= 35)
                record.Without(19).Without(8);
            if (grid.BusAt(record, 0, "I", "generator", record.WholeNumber(14, "STAT", 1) != 0) is not { } bus)
                continue;
            var unit = WithPowerFactor(Read(record, bus, grid), record, record.WholeNumber(26, "WMOD", 0));
            if (unit.InService && bus.Type == BusType.Pq)
            {
                unit = unit with { InService = false };
                grid.Log.WarnOfOne("machines at load buses", record.Place, Invariant(
                    $"generator {unit.Name} does not run, as in PSS/E: bus {bus.Id} is a load bus (IDE 1)"));
            }
            units.Add((unit, record.Line));
        }

        var running = units.Select(item => item.Unit).Where(unit => unit.InService).ToLookup(unit => unit.Bus);
        var regulating = running.ToDictionary(plant => plant.Key, plant => plant.LastOrDefault(unit => !IsFixed(unit)));
        foreach (var (unit, line) in units)
            grid.Add(unit.InService && IsFixed(unit) ? Fixed(unit, regulating[unit.Bus], grid) : unit, line);
        foreach (var (bus, line) in grid.Buses.Where(item => item.Bus.Type == BusType.Reference && !running.Contains(item.Bus.Id)))
        {
            grid.Add(StandIn(bus), line);
            grid.Log.WarnOfOne("swing buses", grid.Log.PlaceOf(line), Invariant(
                $"swing bus {bus.Id} has no machine in service; generator {bus.Id}:swing, of no capacity, takes a power flow's mismatch"));
        }
    }

    private static bool IsFixed(Generator unit) => unit.QMinMvar == unit.QMaxMvar;

    /// <summary>A machine without reactive range holds no voltage, whether or not a power flow enforces reactive limits.</summary>
    private static Generator Fixed(Generator unit, Generator? regulating, RawGrid grid)
    {
        var bus = grid.FindBus(unit.Bus)!;
        if (regulating is null && bus.Type == BusType.Pv)
            grid.Replace(bus with { Type = BusType.Pq });
        var plant = regulating ?? unit;
        return unit with
        {
            QMvar = bus.Type == BusType.Reference ? unit.QMvar : unit.QMaxMvar,
            VoltageSetpointPu = plant.VoltageSetpointPu,
            RegulatedBus = plant.RegulatedBus,
            RegulationSharePercent = plant.RegulationSharePercent,
        };
    }

    // Without capacity, so that an optimisation draws nothing from a machine that is not there.
    private static Generator StandIn(Bus bus) => new()
    {
        Bus = bus.Id,
        Name = Invariant($"{bus.Id}:swing"),
        VoltageSetpointPu = bus.VmPu > 0 ? bus.VmPu : 1,
        PMaxMw = 0,
        QMinMvar = 0,
        QMaxMvar = 0,
    };

    private static Generator Read(PsseRecord record, Bus bus, RawGrid grid)
    {
        var generator = new Generator
        {
            Bus = bus.Id,
            Name = Invariant($"{bus.Id}:{RawGrid.Label(record, 1)}"),
            PMw = record.Number(2, "PG", 0),
            QMvar = record.Number(3, "QG", 0),
            QMaxMvar = record.Number(4, "QT", 9999),
            QMinMvar = record.Number(5, "QB", -9999),
            VoltageSetpointPu = record.Number(6, "VS", 1),
            MachineBaseMva = record.Number(8, "MBASE", grid.BaseMva),
            InService = record.WholeNumber(14, "STAT", 1) != 0,
            RegulationSharePercent = record.Number(15, "RMPCT", 100),
            PMaxMw = record.Number(16, "PT", 9999),
            PMinMw = record.Number(17, "PB", -9999),
        };

        int remote = Math.Abs(record.WholeNumber(7, "IREG", 0));
        if (remote == 0 || remote == bus.Id)
            return generator;
        string? obstacle = grid.FindBus(remote)?.Type switch
        {
            null => "there is no such bus",
            BusType.Isolated => "that bus is out of service",
            BusType.Reference => "that is a swing bus",
            _ => bus.Type == BusType.Reference ? "it is on a swing bus" : null,
        };
        if (obstacle is not null && generator.InService && bus.InService)
            grid.Log.WarnOfOne(
                "generators", record.Place, Invariant($"generator {generator.Name} holds its own bus, not bus {remote}: {obstacle}"));
        return obstacle is null ? generator with { RegulatedBus = remote } : generator;
    }

    private static Generator WithPowerFactor(Generator generator, PsseRecord record, int mode)
    {
        if (mode is not (LimitsFromPowerFactor or FixedPowerFactor))
            return generator;
        double factor = record.Number(27, "WPF", 1);
        if (factor == 0 || Math.Abs(factor) > 1)
        {
            record.Fail(Invariant($"WPF is {factor}; a power factor lies between -1 and 1 and is not 0"));
            return generator;
        }

        // A negative factor gives Q the sign opposite to P.
        double q = generator.PMw * Formulas.MvarPerMw(factor);
        return mode == FixedPowerFactor
            ? generator with { QMvar = q, QMinMvar = q, QMaxMvar = q }
            : generator with { QMinMvar = -Math.Abs(q), QMaxMvar = Math.Abs(q) };
    }
}
