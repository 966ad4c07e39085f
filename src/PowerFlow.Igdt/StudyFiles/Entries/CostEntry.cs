using System.Collections.Immutable;
using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A cost per hour: quadratic, a polynomial of any degree, or piecewise linear.</summary>
internal sealed record CurveEntry
{
    /// <summary>The cost per hour of the square of the output in MW.</summary>
    public double? PerMwSquared { get; init; }

    /// <summary>The price per MWh.</summary>
    public double? PerMwh { get; init; }

    /// <summary>The cost per hour at any output.</summary>
    public double? PerHour { get; init; }

    /// <summary>The coefficients of a polynomial in MW, the constant first.</summary>
    public ImmutableArray<double>? Coefficients { get; init; }

    /// <summary>The points of a piecewise-linear cost, by rising output.</summary>
    public ImmutableArray<CostPoint>? Points { get; init; }

    /// <summary>The cost of one start. It is kept for other programs; no study here chooses the commitment.</summary>
    public double PerStartup { get; init; }

    /// <summary>The cost of one stop, likewise.</summary>
    public double PerShutdown { get; init; }

    public static CurveEntry Of(CostCurve curve)
    {
        CurveEntry shape = curve switch
        {
            { IsPiecewiseLinear: true } => new() { Points = [.. curve.Points.Select(point => new CostPoint(point.Mw, point.CostPerHour))] },
            { Coefficients.Length: > 3 } => new() { Coefficients = curve.Coefficients },
            _ => new() { PerMwSquared = Term(2), PerMwh = Term(1) ?? 0, PerHour = Term(0) },
        };
        return shape with { PerStartup = curve.StartupCost, PerShutdown = curve.ShutdownCost };

        double? Term(int power) => curve.Coefficients.ElementAtOrDefault(power) is var value and not 0 ? value : null;
    }

    public CostCurve ToCurve() => (PerMwSquared ?? PerMwh ?? PerHour, Coefficients, Points) switch
    {
        (not null, null, null) => CostCurve.Quadratic(PerMwSquared ?? 0, PerMwh ?? 0, PerHour ?? 0),
        (null, { } coefficients, null) => CostCurve.Polynomial(coefficients.AsSpan()),
        (null, null, { } points) => CostCurve.PiecewiseLinear([.. points.Select(point => (point.Mw, point.PerHour))]),
        _ => throw new InputException("cost",
            "give either perMwh, with perMwSquared and perHour if they apply, or points, or coefficients"),
    } with
    { StartupCost = PerStartup, ShutdownCost = PerShutdown };
}

/// <summary>A point of a piecewise-linear cost.</summary>
/// <param name="Mw">The output, in MW.</param>
/// <param name="PerHour">The cost per hour at that output.</param>
internal sealed record CostPoint(double Mw, double PerHour);

/// <summary>The generators that get a cost. With no field: all that still have none.</summary>
internal sealed record CostOwner
{
    /// <summary>A generator's row, name or id.</summary>
    public Reference? Generator { get; init; }

    /// <summary>A bus's number, name or id: every generator there.</summary>
    public Reference? Bus { get; init; }

    /// <summary>A fuel, in any letter case: every generator that runs on it.</summary>
    public string? Fuel { get; init; }
}

/// <summary>The cost of some of the case's generators.</summary>
internal sealed record CostEntry(CostOwner Owner, CurveEntry Curve)
{
    public static Network Apply(List<CostEntry> entries, Network network, JsonReading reading)
    {
        HashSet<int> generatorBuses = [.. network.Generators.Select(generator => generator.Bus)];
        SortedSet<string> fuels = [.. network.Generators.Select(generator => Plain(generator.Fuel)).OfType<string>()];
        Dictionary<(int? Row, int? Bus, string? Fuel), CostCurve> costs = [];
        var elements = new ElementFinder(network);
        foreach (CostEntry entry in entries)
        {
            JsonPlace place = reading[entry];
            int earlier = reading.ProblemCount;
            int? row = elements.Find(place["generator"], ElementKind.Generator)?.Number;
            int? bus = elements.Find(place["bus"], ElementKind.Bus)?.Number;
            string? fuel = Plain(entry.Owner.Fuel);
            if (row is not null && bus is not null)
                place.Report("give the generator or its bus, not both");
            else if (fuel is not null && (row ?? bus) is not null)
                place.Report("give the fuel alone, without a generator or a bus");
            else if (fuel is not null && !fuels.Contains(fuel))
                place.Report(
                    $"no generator runs on {Places.Quote(fuel)}; the case's fuels are: {string.Join(", ", fuels.DefaultIfEmpty("none"))}");
            else if (bus is not null && !generatorBuses.Contains(bus.Value))
                place.Report(Invariant($"there is no generator at bus {bus}"));
            CostCurve? curve = place.Try(entry.Curve.ToCurve, problem => problem.Message);
            if (reading.ProblemCount == earlier && !costs.TryAdd((row, bus, fuel), curve!))
                place.Report("an earlier entry gives the cost of the same generators");
        }
        return network.WithGenerators((generator, row) => generator with
        {
            Cost = costs.GetValueOrDefault((row, null, null)) ?? costs.GetValueOrDefault((null, generator.Bus, null))
                ?? (Plain(generator.Fuel) is { } fuel ? costs.GetValueOrDefault((null, null, fuel)) : null)
                ?? generator.Cost ?? costs.GetValueOrDefault((null, null, null)),
        });

        static string? Plain(string? fuel) => fuel?.Trim().ToLowerInvariant();
    }
}
