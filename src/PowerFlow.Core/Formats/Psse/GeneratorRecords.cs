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
        HashSet<int> fixedAt = [], regulatingAt = [];
        foreach (var record in records)
        {
            if (grid.Version >= 35)
                record.Without(19).Without(8);
            if (grid.BusAt(record, 0, "I", "generator") is not { } bus)
                continue;
            int mode = record.WholeNumber(26, "WMOD", 0);
            var generator = WithPowerFactor(Read(record, bus, grid), record, mode);
            grid.Add(generator, record);
            if (generator.InService)
                (mode == FixedPowerFactor ? fixedAt : regulatingAt).Add(bus.Id);
        }

        // Machines at a fixed power factor hold no voltage, whether or not a power flow enforces reactive limits.
        foreach (int id in fixedAt.Except(regulatingAt))
        {
            if (grid.FindBus(id) is { Type: BusType.Pv } bus)
                grid.Replace(bus with { Type = BusType.Pq });
        }
    }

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
