using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc;
using PowerFlow.Reports.Presentation;

namespace PowerFlow.Reports.Charts;

/// <summary>The reactive power of wind farms, and their operating points on their capability charts.</summary>
internal static class FarmCharts
{
    private const int MostFarms = 4;

    /// <summary>The sources of reactive power at a farm. Only an LCC link has compensators.</summary>
    public static IReadOnlyList<(string Name, TraceStyle Style, Func<WindFarmResult, double?> Mvar)> ReactiveSources { get; } =
    [
        ("farm", TraceStyle.Line, farm => farm.QMvar),
        ("rectifier's compensator", TraceStyle.Dashed, farm => farm.Link is { IsLcc: true } link ? link.Rectifier.CompensatorMvar : null),
        ("inverter's compensator", TraceStyle.Dotted, farm => farm.Link is { IsLcc: true } link ? link.Inverter.CompensatorMvar : null),
    ];

    public static IEnumerable<Chart> Of(IReadOnlyList<(string Name, GridState State)> cases)
    {
        if (cases.Count == 0)
            return [];
        var all = cases[0].State.WindFarms();
        WindFarmResult[] farms = [.. all.OrderByDescending(farm => farm.Farm.CapacityMw).Take(MostFarms)];
        string? note = all.Length > MostFarms ? $"The {MostFarms} largest of {all.Length} farms." : null;
        return [ReactivePower(cases[0].Name, farms) with { Note = note }, .. farms.Select(farm => Capability(farm, cases))];
    }

    private static Chart ReactivePower(string caseName, WindFarmResult[] farms) =>
        new($"Reactive power at each farm: {caseName.ToLowerInvariant()}", "Wind farm", "Injection (Mvar)",
        [
            .. ReactiveSources
                .Select((source, colour) => new Trace(Prose.Capitalized(source.Name), colour, TraceStyle.Bars,
                [
                    .. from farm in farms.Index() let mvar = source.Mvar(farm.Item) where mvar.HasValue select (farm.Index, mvar.Value),
                ]))
                .Where(trace => trace.Points.Count > 0),
        ])
        { Categories = [.. farms.Select(farm => farm.Name)] };

    private static Chart Capability(WindFarmResult farm, IReadOnlyList<(string Name, GridState State)> cases)
    {
        CapabilityChart chart = farm.ToCapabilityChart();

        // A farm without reactive limits has no top or bottom.
        double reach = 1.5 * Math.Max(farm.Farm.CapacityMw, Math.Abs(farm.QMvar));
        (double, double)[] outline = [.. chart.Outline.Select(corner => (corner.PMw, Math.Clamp(corner.QMvar, -reach, reach)))];
        return new Chart($"Capability of {farm.Name}", "Active power (MW)", "Reactive power (Mvar)",
        [
            new Trace("Allowed", Colours.Grey, TraceStyle.Region, [.. outline, .. outline.Take(1)]),
            .. chart.Limits.Select((limit, index) =>
                new Trace(Prose.Capitalized(limit.Name), Colours.Pink + index, TraceStyle.Dashed, limit.Points)),
            .. cases.Select((item, colour) => new Trace(item.Name, colour, TraceStyle.Marker,
                [.. item.State.WindFarms().Where(other => other.Name == farm.Name).Select(other => (other.PMw, other.QMvar))])),
        ])
        {
            Note = $"Drawn at the terminal voltage of the {cases[0].Name.ToLowerInvariant()} case, {Wording.Number(farm.VmPu, 3)} p.u.",
        };
    }
}
