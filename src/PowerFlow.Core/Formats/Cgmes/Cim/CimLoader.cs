using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes.Cim;

/// <summary>Chooses the files of one hour from a package, by their headers, and loads them.</summary>
internal static class CimLoader
{
    public const string MoreFiles = "put the files in one folder or zip, or add them (--with, or CaseOptions.MoreFiles)";

    public static CimModel Load(CimPackage package, string name, CaseOptions options, CimLimits limits)
    {
        var model = new CimModel();
        var xml = new CimXml(model, limits, package.HeldBytes);

        // Each area's archive may bring its own copy of the boundary set.
        CimFile[] files = [.. package.Files.Select(xml.WithHeader).Where(file => file.Profile != CimProfile.Other)
            .DistinctBy(file => (file.ModelId ?? file.Name, file.Profile, file.Authority, file.ScenarioTime))];
        if (files.Length == 0)
            throw new InputException(name, "it holds no CGMES file: none is RDF/XML with an EQ, SSH, TP or SV profile in its header");
        files = OfOneHour(files, name, options.ScenarioTime);
        Require(CimProfile.Equipment, "EQ profile (the equipment)");
        Require(CimProfile.Hypothesis, "SSH profile (loads, set-points and switch states)");

        foreach (CimFile file in files.OrderBy(file => file.Profile))
            xml.Load(file);
        if (model.Strays.Where(item => item.Class is null).ToList() is [var first, ..] strays)
        {
            string others = strays.Count > 1 ? Invariant($" and {strays.Count - 1} more objects") : "";
            throw new InputException(
                Places.Line(first.File!.Name, first.Line),
                $"it describes {Places.Quote(first.Id)}{others}, which no file defines; "
                + $"is an area's EQ or the boundary set missing? If so, {MoreFiles}");
        }
        return model;

        void Require(CimProfile profile, string what)
        {
            if (!files.Any(file => file.Profile == profile))
                throw new InputException(name, $"the model has no {what}; {MoreFiles}");
        }
    }

    private static CimFile[] OfOneHour(CimFile[] files, string name, DateTimeOffset? wanted)
    {
        DateTimeOffset[] hours =
            [.. files.Where(file => file.Profile == CimProfile.Hypothesis).Select(file => file.ScenarioTime).OfType<DateTimeOffset>()
                .Distinct().Order()];
        if (wanted is { } time ? hours.Length > 0 && !hours.Contains(time) : hours.Length > 1)
        {
            string list = string.Join(", ", hours.Take(48).Select(Spelt)) + (hours.Length > 48 ? ", ..." : "");
            throw new InputException(
                name,
                (wanted is null ? "it holds several hours" : $"it holds no model for {Spelt(wanted.Value)}")
                + $"; choose one (--scenario-time, or CaseOptions.ScenarioTime) of {list}");
        }
        if (hours.Length == 0)
            return files;

        // An area's equipment may hold for the whole day under the time of its first hour; its state holds for one.
        DateTimeOffset hour = wanted ?? hours[0];
        return [.. files.GroupBy(file => (file.Profile, file.Authority)).SelectMany(alike =>
            alike.Any(file => file.ScenarioTime == hour) && alike.Key.Profile != CimProfile.Boundary
                && (hours.Length > 1 || IsState(alike.Key.Profile))
                ? alike.Where(file => file.ScenarioTime == hour || file.ScenarioTime is null)
            : hours.Length > 1 && IsState(alike.Key.Profile) ? []
            : alike)];
    }

    private static bool IsState(CimProfile profile) => profile is CimProfile.Hypothesis or CimProfile.Topology or CimProfile.Solution;

    private static string Spelt(DateTimeOffset time) => Invariant($"{time.UtcDateTime:yyyy-MM-ddTHH:mm}Z");
}
