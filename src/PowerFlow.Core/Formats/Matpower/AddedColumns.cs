using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>Reads the numbers that PowerModels' tables, such as <c>bus_data</c>, add by name to the rows of a case.</summary>
internal static class AddedColumns
{
    public static void Read(CaseFields fields, NetworkBuilder builder, ReadLog log)
    {
        if (Column(fields, "bus_", builder.Buses.Count, log, "latitude", "lat") is var (north, latitude)
            && Column(fields, "bus_", builder.Buses.Count, log, "longitude", "lon", "lng") is var (east, longitude))
        {
            for (int k = 0; k < builder.Buses.Count; k++)
            {
                var place = new Coordinates { LatitudeDeg = north[k, latitude], LongitudeDeg = east[k, longitude] };
                if (place.IsOnEarth)
                    builder.Buses[k] = builder.Buses[k] with { Location = place };
                else if (!double.IsNaN(place.LatitudeDeg + place.LongitudeDeg))
                    log.WarnOfOne("coordinates", north.PlaceOf(k), "these coordinates are no place on the earth, and are ignored");
            }
        }
        if (Column(fields, "branch_", builder.Branches.Count, log, "c_rating_a") is var (table, column))
            ReadCurrentRatings(table, column, builder, log);
    }

    /// <summary>
    /// A branch has one rating, so the lower one stands. PowerModels only bounds P and Q by the current at the highest voltage.
    /// </summary>
    private static void ReadCurrentRatings(MatpowerTable table, int column, NetworkBuilder builder, ReadLog log)
    {
        var highestPu = builder.Buses.ToLookup(bus => bus.Id, bus => bus.VMaxPu);
        bool asWritten = log.Options.Conventions == CaseConventions.AsWritten;
        int unheld = 0;
        for (int k = 0; k < builder.Branches.Count; k++)
        {
            var (branch, current) = (builder.Branches[k], table[k, column]);
            if (!(current > 0 && current < branch.RatingMva))
                continue;
            double mostMva = current * highestPu[branch.FromBus].Concat(highestPu[branch.ToBus]).DefaultIfEmpty().Max();
            if (asWritten)
                builder.Branches[k] = branch with { RatingMva = current, RatingIsCurrent = true };
            unheld += branch.InService && (asWritten ? mostMva > branch.RatingMva : mostMva < branch.RatingMva) ? 1 : 0;
        }
        if (unheld > 0)
        {
            log.Warn(table.Place, asWritten
                ? Invariant($"on {unheld} branches the current limit replaces RATE_A, which would be the tighter one at a high voltage")
                : Invariant($"{table.Name} (current limits) is not modelled; on {unheld} branches it is tighter than RATE_A"));
        }
    }

    /// <summary>The first column with one of some names, in any table that adds to another.</summary>
    private static (MatpowerTable Table, int Column)? Column(CaseFields fields, string prefix, int rows, ReadLog log, params string[] names)
    {
        foreach (string field in fields.Names.Where(field => field.StartsWith(prefix, StringComparison.Ordinal)))
        {
            if (!fields.IsTable(field) || !fields.ColumnNames(field).Intersect(names, StringComparer.OrdinalIgnoreCase).Any())
                continue;
            var table = fields.Table(field)!;
            if (table.RowCount != rows)
                log.Warn(table.Place, Invariant($"{field} has {table.RowCount} entries for {rows} rows, so its {names[0]} is ignored"));
            else if (names.Max(table.ColumnOf) is >= 0 and var column)
                return (table, column);
        }
        return null;
    }
}
