using MathNet.Numerics.Distributions;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Igdt;
using PowerFlow.Reports.Presentation;
using static PowerFlow.Common.Wording;

namespace PowerFlow.Reports.Studies;

/// <summary>What was studied, and with which settings, in words.</summary>
internal static class Setups
{
    private const int NamesShown = 6;

    public static IEnumerable<(string, string)> Of(LoadFlow study) =>
    [
        .. Of(study.Network),
        ("Model", study.IsLinear ? "Linear (\"DC\")" : study.FlatStart ? "AC, from a flat start" : "AC, from the stored voltages"),
        ("Reactive limits", study.ReactiveLimits && !study.IsLinear ? "Enforced" : "Not enforced"),
        ("Taps and shunts", study.Controls ? "Move under their automatic controls" : "As stored"),
        ("Slack", study.DistributedSlack ? "Shared among the generators" : "At the reference bus"),
    ];

    public static (string, string) Of(string name, ContingencyAnalysis study) =>
        (name, $"{Outages(study.Outages, study.Kinds)}; held to {Words(study.Rating)} ratings");

    public static IEnumerable<(string, string)> Of(OptimalPowerFlow study, string? horizon = null)
    {
        foreach (var line in Of(study.Network))
            yield return line;
        yield return ("Model", (study.IsLinear ? "Linear (\"DC\")" : "AC") + (study.HasOwnConstraints ? ", with added constraints" : ""));
        if (study.IsHorizon || horizon is not null)
        {
            yield return ("Horizon",
                horizon ?? $"{Count(study.Periods.Length, "period")}, {Given(study.Periods.Sum(period => period.Hours))} h"
                + (study.Periods is [{ Label: { } first }, ..] ? $", starting with {first}" : ""));
            yield return ("Ramps", Ramps(study));
        }
        if (study.Outages.IsEmpty && study.ScreenedKinds == OutageKinds.None)
        {
            yield return ("Outages", "None: the dispatch is for the intact grid");
        }
        else
        {
            yield return ("Outages", $"{Outages(study.Outages, study.ScreenedKinds)}; held to {Words(study.OutageRating)} ratings");
            yield return ("Security", study.SecurityMode == SecurityMode.Preventive ? "Preventive: nobody acts after an outage"
                : double.IsFinite(study.RedispatchFraction)
                    ? $"Corrective: a unit may move by {GivenPercent(study.RedispatchFraction)} of its capacity"
                : "Corrective: units may move freely");
        }
        if (study.Controls)
            yield return ("Taps and shunts", "Those under automatic control are decisions");
        if (study.ValueOfLostLoadPerMwh is { } price)
            yield return ("Load shedding", $"Allowed, at {Given(price)} $/MWh");
        if (!study.Reserves.IsEmpty)
            yield return ("Reserve", string.Join("; ", study.Reserves.Select(Reserve)));
        yield return ("Search", $"{Prose.Capitalized(Words(study.Options.Effort))} effort"
            + (study.Options.TimeLimit is { } limit ? $", at most {Given(limit.TotalSeconds)} s for a solve" : ""));
    }

    public static IEnumerable<(string, string)> Of(InfoGapResult result) =>
    [
        .. Of(result.Strategy, result.Tolerance, result.Uncertainty, result.Base.Study),
        .. result.Deviations.DistinctBy(input => (input.Kind, input.Element)).GroupBy(input => input.Kind, input => input.Element)
            .Select(kind => ($"Uncertain {Words(kind.Key)}", Prose.Some([.. kind], NamesShown))),
    ];

    public static IEnumerable<(string, string)> Of(Strategy strategy, double tolerance, Uncertainty? weights, OptimalPowerFlow? study)
    {
        yield return ("Strategy",
            strategy.Name() + (double.IsFinite(tolerance) ? $", with a tolerance of {GivenPercent(tolerance)} of the base cost" : ""));
        if (weights is null)
            yield break;
        KeyValuePair<string, double>[] kinds = [new("wind farms", weights.Wind), new("loads", weights.Load), new("prices", weights.Price)];
        var single = weights.Fuels.Concat(weights.Farms).Concat(weights.Generators).OrderBy(entry => entry.Key, StringComparer.Ordinal);
        var series = from one in study?.Series ?? []
                     where one.UncertaintyWeight is not null
                     select KeyValuePair.Create(Path.GetFileName(one.Name), one.UncertaintyWeight.GetValueOrDefault());
        string[] all = [.. kinds.Concat(series).Concat(single).Select(one => $"{one.Key} {Given(one.Value)}")];
        yield return ("Weights", Prose.Capitalized(Prose.Some(all, 2 * NamesShown)));
    }

    public static IEnumerable<(string, string)> Of(GuaranteeCheck? check, TargetProbability? estimate)
    {
        if (check is not null)
            yield return ("Test of the promise", $"{Count(check.Draws.Length, "draw")}, seed {Id(check.Options.Seed)}");
        if (estimate is null)
            yield break;
        ForecastErrors errors = estimate.Errors;
        (string Name, IContinuousDistribution? Error)[] inputs =
        [
            ("wind", errors.Wind), ("generation", errors.Generation), ("load", errors.Load), ("prices", errors.Price),
            .. errors.Farms.OrderBy(farm => farm.Key, StringComparer.Ordinal)
                .Select(farm => (farm.Key, (IContinuousDistribution?)farm.Value)),
        ];
        string[] given = [.. inputs.Where(input => input.Error is not null).Select(input => $"{input.Name}: {Error(input.Error!)}")];
        yield return ("Forecast errors",
            $"{Count(estimate.Draws.Length, "draw")}, seed {Id(estimate.Options.Seed)}; {Prose.Some(given, NamesShown)}"
            + (errors.IndependentFarms ? "; farms err independently" : "")
            + (errors.IndependentPeriods ? "; periods err independently" : ""));

        static string Error(IContinuousDistribution error) => error switch
        {
            Normal normal => $"normal (mean {GivenPercent(normal.Mean)}, standard deviation {GivenPercent(normal.StdDev)})",
            ContinuousUniform even => $"uniform ({GivenPercent(even.LowerBound)} to {GivenPercent(even.UpperBound)})",
            _ => error.GetType().Name,
        };
    }

    private static IEnumerable<(string, string)> Of(Network network)
    {
        string[] parts =
        [
            Count(network.Buses.Length, "bus", "buses"), Count(network.Branches.Length, "branch", "branches"),
            Count(network.Generators.Length, "generator"),
        ];
        yield return ("Case", (network.Name.Length > 0 ? $"{network.Name}: " : "") + string.Join(", ", parts));
        foreach (var kind in network.Devices.GroupBy(device => device switch
        {
            WindFarm => "Wind farms",
            DcGrid => "DC grids",
            Storage => "Storage",
            _ => "Other devices",
        }))
        {
            yield return (kind.Key, Prose.Some([.. kind.Select(Device)], NamesShown));
        }
    }

    private static string Device(IDevice device) => device switch
    {
        WindFarm farm => $"{farm.Name} ({Given(farm.CapacityMw)} MW{farm.Link switch { null => "", LccLink => ", LCC", _ => ", VSC" }})",
        Storage store => $"{store.Name} ({Given(store.PowerMw)} MW, {Given(store.EnergyMwh)} MWh)",
        _ => device.Name,
    };

    private static string Outages(IReadOnlyCollection<Outage> named, OutageKinds kinds)
    {
        string[] every =
            [.. Enum.GetValues<OutageKinds>().Where(kind => int.IsPow2((int)kind) && kinds.HasFlag(kind)).Select(kind => Words(kind))];
        string[] parts = [Prose.Some(named, NamesShown), every.Length > 0 ? $"each single one of the {Prose.Series(every)}" : ""];
        return Prose.Capitalized(string.Join(", and ", parts.Where(part => part.Length > 0).DefaultIfEmpty("each single element")));
    }

    private static string Ramps(OptimalPowerFlow study) => (double.IsFinite(study.RampFractionPerHour), study.RampsFromCase) switch
    {
        (true, var own) => $"{GivenPercent(study.RampFractionPerHour)} of capacity per hour" + (own ? ", and each unit's own rate" : ""),
        (false, var own) => own ? "Each unit's own rate" : "Not limited",
    };

    private static string Reserve(SpinningReserve reserve) =>
        (reserve.LoadFraction == 0 ? $"{Given(reserve.RequiredMw)} MW"
            : (reserve.RequiredMw > 0 ? $"{Given(reserve.RequiredMw)} MW and " : "") + $"{GivenPercent(reserve.LoadFraction)} of the load")
        + $" within {Given(reserve.Minutes)} min" + (reserve.Area is { } area ? $" in area {Id(area)}" : "");

    private static string Words(Enum value) => Prose.Hyphenated(value).Replace('-', ' ');
}
