using System.Text.Json;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt.StudyFiles.Entries;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Writes a study as one file that names no other.</summary>
internal static class StudyWriter
{
    public static string Write(StudyFile file) =>
        JsonSerializer.Serialize(EntryOf(file), StudyJson.Contract.GetTypeInfo(typeof(StudyEntry))) + "\n";

    public static void Write(StudyFile file, Stream stream) =>
        JsonSerializer.Serialize(stream, EntryOf(file), StudyJson.Contract.GetTypeInfo(typeof(StudyEntry)));

    private static StudyEntry EntryOf(StudyFile file)
    {
        OptimalPowerFlow study = file.OptimalPowerFlow();
        StudyEntry entry = Describe(study, file.ForecastErrors);
        return entry with
        {
            FormatVersion = StudyEntry.Version,
            Sampling = file.Sampling,
            ForecastErrors = file.ForecastErrors,
            Variants = Some(file.Variants.Select(design => Variant(design, entry.Grid!))),
        };
    }

    private static VariantEntry Variant(Design design, GridEntry shared)
    {
        StudyEntry entry = Describe(design.Study, null);
        return new() { Name = design.Name, Inline = entry.Grid!.IsSameAs(shared) ? entry with { Grid = null } : entry };
    }

    private static StudyEntry Describe(OptimalPowerFlow study, ForecastErrors? errors)
    {
        Network network = study.Network;
        RefuseCode(study);
        Uncertainty weights = study.GetUncertainty();
        var (farms, grids) = (network.WindFarms(), network.DcGrids());
        var hubs = grids.SelectMany(grid => grid.Converters, (_, station) => station.Hub).Concat(farms.Select(farm => farm.Hub));
        return new StudyEntry
        {
            Name = network.Name,
            Grid = GridEntry.Of(network),
            Pools = Some(network.Pools),
            Storage = Some(network.Devices.OfType<Storage>()),
            Hubs = Some(hubs.OfType<OffshoreHub>().Distinct().Select(HubEntry.Of)),
            DcGrids = Some(grids),
            WindFarms = Some(farms.Select(farm => new FarmEntry(farm, new()
            {
                UncertaintyWeight = weights.Farms.TryGetValue(farm.Name, out double weight) ? weight : null,
                ForecastError = errors?.Farms.GetValueOrDefault(farm.Name),
            }))),
            Uncertainty = weights,
            Linear = study.IsLinear,
            Controls = study.Controls,
            Periods = study is { IsHorizon: true, Stretch: null } ? [.. study.Periods] : null,
            Series = Some(SeriesEntry.Of(study)),
            From = study.Stretch?.ChosenFrom is null ? null : study.Stretch.From,
            Hours = study.Stretch?.ChosenHours,
            RampFractionPerHour = study.RampFractionPerHour,
            RampsFromCase = study.RampsFromCase,
            ValueOfLostLoadPerMwh = study.ValueOfLostLoadPerMwh,
            Reserves = Some(study.Reserves),
            Security = Unusual(SecurityEntry.Of(study)),
            Solver = Unusual(SolverEntry.Of(study)),
        };
    }

    // A file without them would be another study that looks like this one.
    private static void RefuseCode(OptimalPowerFlow study) => InputException.ThrowIfAny(
    [
        .. study.Network.Devices.Where(device => device is not (WindFarm or DcGrid or Storage)).Select(device =>
            new InputProblem($"device '{device.Name}'", $"a study file cannot hold a {device.GetType().Name}, whose equations are code")),
        .. study.HasOwnConstraints
            ? new InputProblem[] { new(study.Network.Name,
                "a study file cannot hold the constraints of WithConstraint and WithCoupling, which are code") }
            : [],
    ]);

    private static List<T>? Some<T>(IEnumerable<T> items) => items.ToList() is { Count: > 0 } list ? list : null;

    private static T? Unusual<T>(T entry) where T : class, new() => entry.Equals(new T()) ? null : entry;
}
