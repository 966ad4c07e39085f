using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Studies.Sessions;

/// <summary>A dispatch that sheds load or lacks reserve is solved, but nobody should overlook it.</summary>
internal static class OperationWarnings
{
    public static IEnumerable<string> Of(OptimalPowerFlow study, IReadOnlyList<PeriodResult> periods)
    {
        if (study.RampsFromCase && !study.Network.Generators.Any(unit => double.IsFinite(unit.RampMwPerMinute)))
            yield return "ramps are to come from the case, but none of its generators has a ramp rate";

        // The point at which a solve failed is no dispatch.
        PeriodResult[] solved = [.. periods.Where(period => period.State.HasPrices)];
        PeriodResult[] shedding = [.. solved.Where(period => !period.State.ShedLoads.IsEmpty)];
        if (shedding.Length > 0)
        {
            int[] buses = [.. shedding.SelectMany(period => period.State.ShedLoads).Select(load => load.Bus).Distinct().Order()];
            double amount = shedding.Sum(period => period.Period.Hours * period.State.ShedMw);
            string unit = study.IsHorizon ? "MWh" : "MW";
            yield return Invariant($"{amount:0.###} {unit} of load is shed, at {Prose.Some("bus", "buses", buses)}{When(shedding)}");
        }

        foreach (var (k, reserve) in study.Reserves.Index())
        {
            PeriodResult[] lacking = [.. solved.Where(period => period.State.Reserves[k].ShortfallMw > 0)];
            if (lacking.Length == 0)
                continue;
            double most = lacking.Max(period => period.State.Reserves[k].ShortfallMw);
            yield return Invariant($"{reserve.Place} lacks up to {most:0.###} MW of spinning reserve{When(lacking)}");
        }

        string When(PeriodResult[] some) =>
            study.IsHorizon ? $" in {Prose.Some("period", "periods", [.. some.Select(period => period.Number)])}" : "";
    }
}
