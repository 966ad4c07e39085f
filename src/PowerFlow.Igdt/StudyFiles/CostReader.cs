using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles;

/// <summary>
/// Reads the costs of generators, which a RAW case lacks. A row beats a bus, and a bus beats the entry that names neither.
/// </summary>
internal static class CostReader
{
    public static Network? Apply(JsonField list, Network? network)
    {
        HashSet<int>? generatorBuses = network?.Generators.Select(generator => generator.Bus).ToHashSet();
        Dictionary<(int? Row, int? Bus), CostCurve> costs = [];
        list.Objects(Entry, JsonField.MostRows);
        return network?.WithGenerators((generator, row) => generator with
        {
            Cost = costs.GetValueOrDefault((row, null)) ?? costs.GetValueOrDefault((null, generator.Bus))
                ?? generator.Cost ?? costs.GetValueOrDefault((null, null)),
        });

        CostCurve? Entry(JsonObject json)
        {
            int? row = json["generator"]?.Integer(1, network?.Generators.Length ?? int.MaxValue), bus = json["bus"]?.Integer();
            if (row is not null && bus is not null)
                json.Self.Report("give the generator's row or its bus, not both");
            else if (bus is not null && generatorBuses?.Contains(bus.Value) == false)
                json.Self.Report(Invariant($"there is no generator at bus {bus}"));
            CostCurve? curve = Curve(json);
            if (curve is not null && json.IsSound && !costs.TryAdd((row, bus), curve))
                json.Self.Report("an earlier entry gives the cost of the same generators");
            return curve;
        }
    }

    private static CostCurve? Curve(JsonObject json)
    {
        JsonField? quadratic = json["perMwSquared"], linear = json["perMwh"], constant = json["perHour"], points = json["points"];
        if ((quadratic ?? linear ?? constant) is null == points is null)
        {
            json.Self.Report("give either perMwh, with perMwSquared and perHour if they apply, or points");
            return null;
        }
        if (points is null)
            return CostCurve.Quadratic(quadratic?.Number() ?? 0, linear?.Number() ?? 0, constant?.Number() ?? 0);

        (double, double)[] corners =
            [.. points.Elements().Select(point => point.Object(corner => (corner.RequiredNumber("mw"), corner.RequiredNumber("perHour"))))];
        return json.IsSound ? points.Try(() => CostCurve.PiecewiseLinear(corners)) : null;
    }
}
