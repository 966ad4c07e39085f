using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Buses, and the loads and shunts that are summed into them.</summary>
internal static class BusRecords
{
    // Leaves room to number the star points.
    private const int HighestBusId = 1_000_000_000;

    public static void AddBus(PsseRecord record, RawGrid grid)
    {
        int id = record.WholeNumber(0, "the bus number I");
        int type = Math.Abs(record.WholeNumber(3, "IDE", 1));
        if (id > HighestBusId)
            record.Fail(Invariant($"the bus number {id} is above {HighestBusId}"));
        if (type is < 1 or > 4)
            record.Fail(Invariant($"IDE of bus {id} is {type}; it must be 1 (PQ), 2 (PV), 3 (swing) or 4 (out of service)"));

        var (shuntMw, shuntMvar) = grid.Version == 30 ? (record.Number(4, "GL", 0), record.Number(5, "BL", 0)) : (0, 0);
        int area = grid.Version == 30 ? 6 : 4, voltage = grid.Version == 30 ? 8 : 7;
        var bus = new Bus
        {
            Id = id,
            Name = RawGrid.NameOrNull(record, 1),
            BaseKv = record.Number(2, "BASKV", 0),
            Type = (BusType)(type - 1),
            ShuntMw = shuntMw,
            ShuntMvar = shuntMvar,
            Area = record.WholeNumber(area, "AREA", 1),
            Zone = record.WholeNumber(area + 1, "ZONE", 1),
            VmPu = record.Number(voltage, "VM", 1),
            VaDeg = record.Number(voltage + 1, "VA", 0),
            VMaxPu = grid.Version >= 33 ? record.Number(9, "NVHI", 1.1) : 1.1,
            VMinPu = grid.Version >= 33 ? record.Number(10, "NVLO", 0.9) : 0.9,
        };
        grid.Add(bus, record);
    }

    public static void AddLoad(PsseRecord record, RawGrid grid)
    {
        if (grid.BusAt(record, 0, "I", "load") is not { } bus || record.WholeNumber(2, "STATUS", 1) == 0)
            return;
        bool generates = grid.Version >= 34 && record.Number(16, "DGENF", 0) != 0;
        grid.Replace(bus with
        {
            LoadMw = bus.LoadMw + record.Number(5, "PL", 0) - (generates ? record.Number(14, "DGENP", 0) : 0),
            LoadMvar = bus.LoadMvar + record.Number(6, "QL", 0) - (generates ? record.Number(15, "DGENQ", 0) : 0),
            CurrentLoadMw = bus.CurrentLoadMw + record.Number(7, "IP", 0),
            CurrentLoadMvar = bus.CurrentLoadMvar + record.Number(8, "IQ", 0),
            ImpedanceLoadMw = bus.ImpedanceLoadMw + record.Number(9, "YP", 0),

            // YQ is a susceptance: negative for an inductive load.
            ImpedanceLoadMvar = bus.ImpedanceLoadMvar - record.Number(10, "YQ", 0),
        });
    }

    public static void AddFixedShunt(PsseRecord record, RawGrid grid)
    {
        if (grid.BusAt(record, 0, "I", "fixed shunt") is { } bus && record.WholeNumber(2, "STATUS", 1) != 0)
            grid.Replace(
                bus with { ShuntMw = bus.ShuntMw + record.Number(3, "GL", 0), ShuntMvar = bus.ShuntMvar + record.Number(4, "BL", 0) });
    }

    public static void AddSwitchedShunt(PsseRecord record, RawGrid grid)
    {
        if (grid.Version >= 35)
            record.Without(8).Without(1);
        bool hasStatus = grid.Version >= 32;
        if (grid.BusAt(record, 0, "I", "switched shunt") is not { } bus || (hasStatus && record.WholeNumber(3, "STAT", 1) == 0))
            return;
        grid.Replace(bus with { ShuntMvar = bus.ShuntMvar + record.Number(hasStatus ? 9 : 7, "BINIT", 0) });
        if (record.WholeNumber(1, "MODSW", 1) != 0 && bus.InService)
            grid.FrozenControls.Add(Invariant($"switched shunt at bus {bus.Id}"));
    }
}
