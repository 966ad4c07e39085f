using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Buses, and their loads, named "bus:ID".</summary>
internal static class BusRecords
{
    // Leaves room to number the star points.
    public const int HighestBusId = 1_000_000_000;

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
        bool inService = record.WholeNumber(2, "STATUS", 1) != 0;
        if (grid.BusAt(record, 0, "I", "load", inService) is not { } bus)
            return;
        bool generates = grid.Version >= 34 && record.Number(16, "DGENF", 0) != 0;
        grid.Add(bus, new Load
        {
            Name = Invariant($"{bus.Id}:{RawGrid.Label(record, 1)}"),
            InService = inService,
            Area = record.WholeNumber(3, "AREA", 0) is not 0 and var area && area != bus.Area ? area : null,
            PMw = record.Number(5, "PL", 0) - (generates ? record.Number(14, "DGENP", 0) : 0),
            QMvar = record.Number(6, "QL", 0) - (generates ? record.Number(15, "DGENQ", 0) : 0),
            CurrentMw = record.Number(7, "IP", 0),
            CurrentMvar = record.Number(8, "IQ", 0),
            ImpedanceMw = record.Number(9, "YP", 0),

            // YQ is a susceptance: negative for an inductive load.
            ImpedanceMvar = 0 - record.Number(10, "YQ", 0),
        });
    }
}
