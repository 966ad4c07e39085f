using PowerFlow.Common;
using PowerFlow.Core;
using PowerFlow.Hvdc.DcGrids;
using PowerFlow.Hvdc.Stations;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Wind;

/// <summary>What the data of a wind farm, its machine and its link must satisfy.</summary>
internal static class WindFarmRules
{
    public static List<InputProblem> Check(WindFarm farm, Network network)
    {
        var problems = new List<InputProblem>();
        var check = new DataCheck(problems, $"wind farm {farm.Name}");
        DcGridRules.CheckConnection(farm.Bus, farm.Hub, network, check);
        if (farm is { Hub: not null, Link: not null })
            check.Fail("it feeds a hub, so it cannot have a link of its own");
        check.Positive("the capacity", farm.CapacityMw);
        check.NotNegative("the forecast", farm.ForecastMw);
        if (problems.Count > 0)
            return problems;

        // The defaults below scale with the capacity, so they mean something only once that is valid.
        if (farm.ForecastMw > farm.CapacityMw)
            check.Fail(Invariant($"its forecast, {farm.ForecastMw} MW, is above its capacity, {farm.CapacityMw} MW"));
        check.Range("reactive power", farm.ReactiveRangeMvar.Min, farm.ReactiveRangeMvar.Max, "Mvar");
        check.VoltageRange(farm.VMinPu, farm.VMaxPu);
        check.NotNegative("the step-up reactance", farm.StepUpReactancePu);
        check.NotNegative("the scheduled output", farm.PMw);
        check.Finite("the scheduled reactive output", farm.QMvar);
        if (farm.Dfig is { } dfig)
            CheckDfig(dfig, new DataCheck(problems, $"wind farm {farm.Name}, DFIG"));
        if (farm.Link is { } link)
            CheckLink(farm, link, network, problems);
        return problems;
    }

    private static void CheckDfig(Dfig dfig, DataCheck check)
    {
        check.Positive("the rated power", dfig.RatedMva);
        check.Require(dfig.Slip, Math.Abs(dfig.Slip) < 1, "the slip", "between -1 and 1");
        check.Positive("the stator reactance", dfig.StatorReactancePu);
        check.Positive("the magnetising reactance", dfig.MagnetizingReactancePu);
        check.Positive("the greatest stator current", dfig.StatorCurrentMaxPu);
        check.Positive("the greatest rotor current", dfig.RotorCurrentMaxPu);
        if (dfig.MagnetizingReactancePu > dfig.StatorReactancePu)
            check.Fail("the magnetising reactance is above the stator reactance, of which it is a part");
    }

    private static void CheckLink(WindFarm farm, HvdcLink link, Network network, List<InputProblem> problems)
    {
        int before = problems.Count;
        var check = new DataCheck(problems, $"wind farm {farm.Name}, link");
        check.Positive("the rating", link.RatingMw);
        check.NotNegative("the resistance", link.ResistanceOhm);
        check.Positive("the lowest DC voltage", link.DcMinKv);
        check.Positive("the highest DC voltage", link.DcMaxKv);
        check.Positive("the AC voltage in kV", link.AcKv);
        check.Positive("the inverter's DC voltage order", link.InverterDcKv);
        check.Positive("the offshore voltage order", link.OffshoreVmPu);
        check.Positive("the number of bridges", (link as LccLink)?.Bridges);
        if (problems.Count > before)
            return;

        var scale = LinkScale.Of(link, farm.CapacityMw, network.BaseMva);
        check.Range("DC voltage", scale.DcMinKv, scale.DcMaxKv, "kV");
        foreach (var station in LinkGrid.Of(farm, link, network.BaseMva).Converters)
        {
            // Both ends share their data, so the second would only repeat the first one's problems.
            if (problems.Count == before)
                ConverterRules.Check(station, network, check);
        }
    }
}
