using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>Writes a network as RAW version 33, which every tool that knows the format reads, with the same power flow.</summary>
internal sealed class PsseWriter
{
    private const int Version = 33;
    private const int HighestBusId = 999_997;

    private readonly Network network;
    private readonly PsseOutput extras;
    private readonly RawDraft draft;
    private readonly bool transformerCurrents, lineCurrents;

    /// <param name="given">The network, in which generators stand for the devices that are not among the extras.</param>
    /// <param name="extras">The DC records. It takes the warnings too.</param>
    public PsseWriter(Network given, PsseOutput extras)
    {
        (network, this.extras) = (UnitWriter.WithPoolsAsUnits(given, extras), extras);
        draft = new RawDraft(network);
        var stars = ThreeWindings.Find(network);
        var units = new UnitWriter(draft);
        foreach (var bus in network.Buses.Where(bus => !stars.ContainsKey(bus.Id)))
            AddBus(bus, units.TypeOf(bus));
        units.AddGenerators();
        BranchWriter.Add(draft, stars);
        TransferWriter.Add(draft, extras);
        (transformerCurrents, lineCurrents) = (RatesCurrents(transformers: true), RatesCurrents(transformers: false));
        extras.Warnings.AddRange(draft.Warnings);
    }

    public void Write(TextWriter writer)
    {
        // The frequency, the last field, is not known and enters no power flow.
        Line([0, network.BaseMva, Version, RawDraft.Flag(transformerCurrents), RawDraft.Flag(lineCurrents), 60]);

        // A title that starts with "@!" would be a comment.
        writer.Write(Invariant($"Case {PsseField.OneLine(network.Name)}\n{(extras.State is null ? "Not solved" : "Solved")}\n"));
        (string Name, IEnumerable<PsseField[]> Records)[] sections =
        [
            ("BUS", draft.Buses), ("LOAD", draft.Loads), ("FIXED SHUNT", draft.FixedShunts), ("GENERATOR", draft.Generators),
            ("BRANCH", draft.Lines), ("TRANSFORMER", draft.Transformers),
            ("AREA", network.Areas.Where(area => area.Id != 0).Select(Record)),
            ("TWO-TERMINAL DC", extras.TwoTerminalLines), ("VSC DC LINE", extras.VscLines), ("IMPEDANCE CORRECTION", draft.Corrections),
            ("MULTI-TERMINAL DC", []), ("MULTI-SECTION LINE", []),
            ("ZONE", network.Zones.Where(zone => zone.Id != 0).Select(zone => (PsseField[])[zone.Id, zone.Name])),
            ("INTER-AREA TRANSFER", []), ("OWNER", []), ("FACTS DEVICE", draft.FactsDevices), ("SWITCHED SHUNT", draft.SwitchedShunts),
            ("GNE", []), ("INDUCTION MACHINE", []),
        ];
        foreach (var (k, (name, records)) in sections.Index())
        {
            foreach (var record in records)
                Line(record);
            writer.Write($"0 / END OF {name} DATA{(k + 1 < sections.Length ? $", BEGIN {sections[k + 1].Name} DATA" : "")}\n");
        }
        writer.Write("Q\n");

        void Line(PsseField[] fields) => writer.Write(string.Join(", ", fields) + "\n");
    }

    private static PsseField[] Record(Area area) =>
        [area.Id, area.ExportMw is null ? 0 : area.SlackBus ?? 0, area.ExportMw ?? 0, area.ToleranceMw, area.Name];

    private void AddBus(Bus bus, int type)
    {
        PsseField[] band = [bus.VMaxPu, bus.VMinPu];
        draft.Buses.Add([bus.Id, bus.Name, bus.BaseKv, type, bus.Area, bus.Zone, 1, bus.VmPu, bus.VaDeg, .. band, .. band]);
        if (bus.Id > HighestBusId)
            draft.Note(Invariant($"PSS/E itself takes no bus number above {HighestBusId}"), ElementId.Bus(bus.Id));
        foreach (var (k, load) in bus.Loads.Index())
        {
            if (load.IsExponential)
                draft.Note("exponential loads become constant power, at the stored voltage", ElementId.Load(bus.Id, k + 1));
            draft.Loads.Add(
            [
                bus.Id, draft.Id("load", RawDraft.IdIn(load.Name, bus.Id), bus.Id), RawDraft.Flag(load.InService), load.Area ?? bus.Area,
                bus.Zone, load.PMw * Math.Pow(bus.VmPu, load.PExponent), load.QMvar * Math.Pow(bus.VmPu, load.QExponent),
                load.CurrentMw, load.CurrentMvar, load.ImpedanceMw, -load.ImpedanceMvar, 1, 1, 0,
            ]);
        }
        ShuntWriter.Add(draft, bus);
    }

    /// <summary>The file has one unit of ratings for all transformers and one for all lines, so the majority decides.</summary>
    private bool RatesCurrents(bool transformers)
    {
        var rated = network.Branches.Index()
            .Where(row => BranchWriter.IsTransformer(row.Item) == transformers && double.IsFinite(row.Item.RatingMva)).ToList();
        bool currents = 2 * rated.Count(row => row.Item.RatingIsCurrent) > rated.Count;
        foreach (var (k, _) in rated.Where(row => row.Item.RatingIsCurrent != currents))
            draft.Note($"ratings become {(currents ? "currents" : "MVA")}, as those of most others are", ElementId.Branch(k + 1));
        return currents;
    }
}
