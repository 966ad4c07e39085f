using System.ComponentModel.DataAnnotations;
using PowerFlow.Core;
using PowerFlow.Igdt.Json;
using static System.FormattableString;

namespace PowerFlow.Igdt.StudyFiles.Entries;

/// <summary>A transformer whose ratio or phase shift is a decision. Without a range, the tap changers that the case gives it are.</summary>
internal sealed record TransformerEntry
{
    /// <summary>The row, name or id of the branch.</summary>
    public required Reference Branch { get; init; }

    /// <summary>The lowest ratio.</summary>
    public double? RatioMin { get; init; }

    /// <summary>The highest ratio.</summary>
    public double? RatioMax { get; init; }

    /// <summary>The least phase shift, in degrees.</summary>
    public double? ShiftMinDeg { get; init; }

    /// <summary>The greatest phase shift, in degrees.</summary>
    public double? ShiftMaxDeg { get; init; }

    /// <summary>The number of even steps in the range, ends included; by default it is continuous.</summary>
    [Range(2, 9999)]
    public int? Positions { get; init; }

    public static Network Apply(List<TransformerEntry> entries, Network network, JsonReading reading)
    {
        Dictionary<int, TransformerTap> ratios = [], shifts = [];
        var elements = new ElementFinder(network);
        foreach (TransformerEntry entry in entries)
        {
            JsonPlace place = reading[entry];
            int earlier = reading.ProblemCount;
            if (elements.Find(place["branch"], ElementKind.Branch) is not { Number: var row })
                continue;
            var (ratio, shift) = entry.Taps(network.Branch(row), place);
            if (reading.ProblemCount == earlier && !(Add(ratios, ratio) && Add(shifts, shift)))
                place.Report($"an earlier entry gives the same tap of {network.Describe(ElementId.Branch(row))}");

            bool Add(Dictionary<int, TransformerTap> taps, TransformerTap? tap) =>
                tap is null || taps.TryAdd(row, tap with { IsDecision = true });
        }
        return network.WithBranches((branch, row) => !ratios.ContainsKey(row) && !shifts.ContainsKey(row) ? branch : branch with
        {
            RatioTap = ratios.GetValueOrDefault(row) ?? branch.RatioTap,
            PhaseTap = shifts.GetValueOrDefault(row) ?? branch.PhaseTap,
        });
    }

    private (TransformerTap? Ratio, TransformerTap? Shift) Taps(Branch branch, JsonPlace place)
    {
        if ((RatioMin ?? RatioMax ?? ShiftMinDeg ?? ShiftMaxDeg) is null)
        {
            if (Positions is not null || branch is { RatioTap: null, PhaseTap: null })
                place.Report("give ratioMin and ratioMax, or shiftMinDeg and shiftMaxDeg");
            return (branch.RatioTap, branch.PhaseTap);
        }
        if (RatioMin <= 0)
            place["ratioMin"]!.Report(Invariant($"is {RatioMin}; a ratio must be positive"));
        return (
            Tap(branch.RatioTap, RatioMin, RatioMax, "ratioMin", "ratioMax"),
            Tap(branch.PhaseTap, ShiftMinDeg, ShiftMaxDeg, "shiftMinDeg", "shiftMaxDeg"));

        TransformerTap? Tap(TransformerTap? own, double? min, double? max, string minName, string maxName)
        {
            if (min is null != max is null)
                place.Report($"give both {minName} and {maxName}");
            else if (min > max)
                place.Report(Invariant($"the range is crossed: {minName}, {min}, is above {maxName}, {max}"));
            else if (min is not null && !double.IsFinite(max!.Value - min.Value))
                place.Report($"{minName} and {maxName} must be finite");
            else if (min is not null)
                return (own ?? new()) with { Min = min.Value, Max = max!.Value, Positions = Positions, Steps = [], FirstPosition = 1 };
            return null;
        }
    }
}
