using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>Finds the area, the zone and the coordinates of buses. An area is an equipment file, and a zone a subregion.</summary>
internal sealed class Geography
{
    private readonly Dictionary<CimFile, int> areas = new(ReferenceEqualityComparer.Instance);
    private readonly Dictionary<CimObject, int> zones = [];
    private readonly Dictionary<CimObject, CimObject> locations, points;

    public Geography(CimModel model, NetworkBuilder builder)
    {
        (locations, points) = (model.Notes(Field.PowerSystemResources, "Location"), model.Notes(Field.Location, "PositionPoint"));
        foreach (CimFile file in model.Files.Where(file => file.Profile == CimProfile.Equipment))
        {
            areas[file] = areas.Count + 1;
            if (model.All("ControlArea").Where(area => ReferenceEquals(area.File, file)).ToList() is not [var area])
                continue;
            var own = new Area { Id = areas.Count, Name = area.Name, SourceId = area.Id, ExportMw = 0 - area.Number(Field.NetInterchange) };
            builder.Areas.Add(own with { ToleranceMw = area.Positive(Field.PTolerance) ?? own.ToleranceMw });
        }
        foreach (CimObject region in model.All("Substation").Select(station => station.Target(Field.Region)).OfType<CimObject>().Distinct())
            builder.Zones.Add(new Zone { Id = zones[region] = zones.Count + 1, Name = region.Name });
    }

    public Bus Place(Bus bus, BusDraft draft)
    {
        CimObject? station = draft.Level?.Target(Field.Substation);
        return bus with
        {
            Area = areas.GetValueOrDefault(draft.File, 1),
            Zone = station?.Target(Field.Region) is { } region ? zones.GetValueOrDefault(region, 1) : 1,
            Location = Where(station) ?? Where(draft.Level),
        };
    }

    /// <summary>Null also for coordinates that are not degrees.</summary>
    private Coordinates? Where(CimObject? item) =>
        item is not null && (locations.GetValueOrDefault(item) ?? item.Target(Field.Location)) is { } location
        && points.GetValueOrDefault(location) is { } point && point.Text(Field.XPosition) is null && point.Text(Field.YPosition) is null
        && (point.Number(Field.XPosition), point.Number(Field.YPosition)) is ( >= -180 and <= 180 and var x, >= -90 and <= 90 and var y)
            ? new Coordinates { LongitudeDeg = x, LatitudeDeg = y }
            : null;
}
