using PowerFlow.Core;
using PowerFlow.Igdt.Json;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>Reads the periods, given in place or as a CSV profile, and the ramp limit between them.</summary>
internal static class HorizonReader
{
    public static Func<OptimalPowerFlow, OptimalPowerFlow> Read(JsonObject study, StudyFolder files)
    {
        JsonField? list = study["periods"], profile = study["profile"];
        if (list is not null && profile is not null)
            profile.Report("give either periods or a profile, not both");
        List<Period> periods = list?.Objects(Period, JsonField.MostRows)
            ?? (profile is null ? null : files.Open(profile, path => Profile.Load(path).ToList())) ?? [];
        double ramp = study["rampFractionPerHour"]?.NonNegative() ?? double.PositiveInfinity;
        return opf => (periods.Count > 0 ? opf.WithPeriods(periods) : opf).WithRampLimit(ramp);
    }

    private static Period Period(JsonObject json) => new()
    {
        Label = json["label"]?.Text(),
        Hours = json["hours"]?.Positive() ?? 1,
        LoadFactor = json["loadFactor"]?.NonNegative() ?? 1,
        WindFactor = json["windFactor"]?.NonNegative() ?? 1,
        PriceFactor = json["priceFactor"]?.Number() ?? 1,
    };
}
