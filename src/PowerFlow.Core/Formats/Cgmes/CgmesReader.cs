using PowerFlow.Core.Formats.Cgmes.Cim;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Reads a CGMES model, version 2.4.15 or 3.0, as a network on 100 MVA.</summary>
internal static class CgmesReader
{
    public static bool IsModel(string path) => CimPackage.IsZip(path) || CimPackage.IsXml(path) || Directory.Exists(path);

    /// <param name="name">The model's path, or the name of the stream.</param>
    /// <param name="zip">The archive, if it is not to be opened by its name.</param>
    /// <param name="extension">Reads the converters.</param>
    /// <param name="options">The other files, and the hour.</param>
    /// <param name="limits">What the model may ask of the machine.</param>
    public static Network Read(string name, Stream? zip, ICaseExtension? extension, CaseOptions options, CimLimits? limits = null)
    {
        limits ??= new();
        CimModel model;
        using (var package = new CimPackage(options, limits))
        {
            if (zip is null)
                package.Add(name);
            else
                package.AddZip(zip, name);
            foreach (string path in options.MoreFiles)
                package.Add(path);
            model = CimLoader.Load(package, name, options, limits);
        }
        var log = new ReadLog(name, options);
        return log.Finish(Build(new CgmesGrid(model, log), Path.GetFileNameWithoutExtension(Path.TrimEndingDirectorySeparator(name)),
            extension));
    }

    private static Network Build(CgmesGrid grid, string name, ICaseExtension? extension)
    {
        var (ratings, curves) = (new Ratings(grid), new CapabilityCurves(grid.Model));
        Lines.Read(grid, ratings);
        var transformers = new Transformers(grid, ratings);
        Consumers.ReadLoads(grid);
        Action addShuntControls = Consumers.ReadShunts(grid);
        var sources = new Sources(grid, curves);
        var converters = new Converters(grid, curves);
        grid.Log.Problems.ThrowIfAny();

        transformers.AddControls();
        addShuntControls();
        sources.AddControls();
        Islands.Settle(grid, sources.All, converters.Buses);
        WarnOfTheRest(grid, ratings);

        var builder = new NetworkBuilder { Name = name, BaseMva = CgmesGrid.BaseMva, EnforcesReactiveLimits = true };
        var geography = new Geography(grid.Model, builder);
        grid.Buses.ForEach(bus => builder.AddBus(geography.Place(BusOf(bus, grid, ratings), bus)));
        grid.Branches.ForEach(branch => builder.AddBranch(branch));
        sources.All.ForEach(source => builder.AddGenerator(source.Unit));
        var file = new CgmesCase(builder.Build(grid.Log.Problems), grid.Log, new DcCircuits(grid, converters).Read());
        Network network = extension?.Read(file) ?? file.Network;
        if (file.Untaken is [var first, ..])
            grid.Log.Problems.Add(first.Converters[0].Place, $"this converter is in service. {ReadLog.NeedsHvdc}");
        return network;
    }

    private static Bus BusOf(BusDraft draft, CgmesGrid grid, Ratings ratings)
    {
        var bus = new Bus
        {
            Id = draft.Id,
            Name = draft.Name,
            SourceIds = [.. draft.Nodes.Select(node => node.Id)],
            Type = draft.Type,
            BaseKv = draft.BaseKv,
            IsStarPoint = draft.IsStarPoint,
            VmPu = draft.VmPu,
            VaDeg = draft.Solved?.VaDeg ?? 0,
            Loads = [.. draft.Loads],
            Shunts = [.. draft.Shunts],
        };
        if (draft.Nodes.Length == 0)
            return bus with { VMinPu = 0.5, VMaxPu = 1.5 };
        var (low, high) = ratings.VoltageKv(draft);
        double min = low / draft.BaseKv ?? bus.VMinPu, max = high / draft.BaseKv ?? bus.VMaxPu;
        if (min < max)
            return bus with { VMinPu = min, VMaxPu = max };
        grid.Warn("voltage limits", draft.Nodes[0],
            Invariant($"its voltage limits, {min:0.###} to {max:0.###} p.u., allow no range; {bus.VMinPu} to {bus.VMaxPu} hold"));
        return bus;
    }

    private static void WarnOfTheRest(CgmesGrid grid, Ratings ratings)
    {
        foreach (CimObject item in grid.Wiring.Equipment.Where(item => !grid.WasRead(item) && !Wiring.IsPassive(item)))
        {
            if (!Wiring.IsInService(item) || !grid.Wiring.TerminalsOf(item).Any(Wiring.IsConnected))
                continue;
            if (!Wiring.Switches.Contains(item.Class))
                grid.Warn($"objects of class {item.Class}", item, "it is in service but not modelled, so it is left out");
            else if (Wiring.IsClosed(item) && ratings.LimitsFlowOf(item))
                grid.Warn("switches", item, "its limits are not modelled: a closed switch makes one bus of its two nodes");
        }
    }
}
