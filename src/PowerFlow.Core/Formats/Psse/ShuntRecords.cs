using System.Collections.Immutable;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Fixed shunts, named "bus:ID"; switched ones, named "bus:switched"; and FACTS devices without a series part.</summary>
internal static class ShuntRecords
{
    public const int MostBlocks = 8;

    private const int Stepped = 1;
    private const int Continuous = 2;

    public static void AddFixed(PsseRecord record, RawGrid grid)
    {
        bool inService = record.WholeNumber(2, "STATUS", 1) != 0;
        if (grid.BusAt(record, 0, "I", "fixed shunt", inService) is not { } bus)
            return;
        grid.Add(bus, new Shunt
        {
            Name = Invariant($"{bus.Id}:{RawGrid.Label(record, 1)}"),
            InService = inService,
            PMw = record.Number(3, "GL", 0),
            QMvar = record.Number(4, "BL", 0),
        });
    }

    public static void AddSwitched(PsseRecord record, RawGrid grid)
    {
        string label = grid.Version >= 35 && RawGrid.Label(record, 1) is not "1" and var id ? $" {id}" : "";
        if (grid.Version >= 35)
            record.Without(8).Without(1);
        bool inService = grid.Version < 32 || record.WholeNumber(3, "STAT", 1) != 0;
        if (grid.Version >= 32)
            record.Without(2, count: 2);
        if (grid.BusAt(record, 0, "I", "switched shunt", inService) is not { } bus)
            return;

        int mode = record.WholeNumber(1, "MODSW", Stepped);
        var check = new ControlCheck(
            record, Invariant($"the switched shunt at bus {bus.Id}"), inService && bus.InService && mode != 0, grid);
        var blocks = Blocks(record, grid.Version);
        if (mode is not (0 or Stepped or Continuous))
            check.Refuse(Invariant($"MODSW {mode}, which follows another device, is not modelled"));
        var control = mode is not (0 or Stepped or Continuous) ? null : new ControlTarget
        {
            Max = record.Number(2, "VSWHI", 1),
            Min = record.Number(3, "VSWLO", 1),
            Bus = check.Bus(4, "SWREM", own: bus.Id),
            SharePercent = record.Number(5, "RMPCT", 100),
        };
        grid.Add(bus, new Shunt
        {
            Name = Invariant($"{bus.Id}:switched{label}"),
            Kind = ShuntKind.Switched,
            InService = inService,
            QMvar = record.Number(7, "BINIT", 0),
            Blocks = blocks,
            IsContinuous = mode == Continuous,
            Control = check.Finish(control, "VSWLO", "VSWHI", isAutomatic: mode != 0 && !blocks.IsEmpty, isStepped: mode == Stepped),
        });
    }

    /// <summary>A device with one bus is a STATCOM. The file does not store its output.</summary>
    public static void AddFacts(PsseRecord record, RawGrid grid)
    {
        bool inService = record.WholeNumber(3, "MODE", 1) != 0;
        string name = Places.Quote(record.Field(0));
        if (record.WholeNumber(2, "J", 0) != 0)
        {
            if (inService)
                UnmodelledRecords.Report(
                    record, Invariant($"the series FACTS device {name} at bus {record.WholeNumber(1, "I")}"), grid.Log);
            return;
        }
        if (grid.BusAt(record, 1, "I", "FACTS device", inService) is not { } bus)
            return;
        double target = record.Number(6, "VSET", 1), most = Math.Abs(record.Number(7, "SHMX", 9999));
        var check = new ControlCheck(record, $"the FACTS device {name}", inService && bus.InService, grid);
        var control = new ControlTarget
        {
            Min = target,
            Max = target,
            Bus = check.Bus(19, "REMOT", own: bus.Id),
            SharePercent = record.Number(14, "RMPCT", 100),
        };
        grid.Add(bus, new Shunt
        {
            Name = RawGrid.NameOrNull(record, 0),
            Kind = ShuntKind.Statcom,
            InService = inService,
            MinMvar = -most,
            MaxMvar = most,
            IsContinuous = true,
            Control = check.Finish(control, "VSET", "VSET", isAutomatic: true, isStepped: false),
        });
    }

    // The first empty block ends the list. Since version 35 each has a status.
    private static ImmutableArray<ShuntBlock> Blocks(PsseRecord record, int version)
    {
        int width = version >= 35 ? 3 : 2;
        var blocks = ImmutableArray.CreateBuilder<ShuntBlock>();
        for (int k = 1; k <= MostBlocks; k++)
        {
            int last = 7 + k * width;
            int steps = record.WholeNumber(last - 1, "the number of steps N", 0);
            double mvar = record.Number(last, "the step B", 0);
            if (steps == 0 || mvar == 0)
                break;
            if (width == 2 || record.WholeNumber(last - 2, "the block's status S", 1) != 0)
                blocks.Add(new ShuntBlock { Steps = steps, StepMvar = mvar });
        }
        return blocks.ToImmutable();
    }
}
