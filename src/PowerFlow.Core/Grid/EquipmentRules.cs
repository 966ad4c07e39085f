using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Grid;

/// <summary>The part of <see cref="StructureRules"/> for what buses and branches carry: loads, shunts, tap changers and controls.</summary>
internal static class EquipmentRules
{
    public static void Check(Bus bus, Dictionary<int, int> buses, ElementCheck check)
    {
        if (bus.Location is { IsOnEarth: false } place)
            check.Fail(Invariant($"latitude {place.LatitudeDeg} and longitude {place.LongitudeDeg} are no place on the earth"));
        foreach (var load in bus.HasIndividualLoads ? bus.Loads : [])
        {
            // Those in service are tested through the totals.
            if (!load.InService)
                check.Finite("a load", load.PMw, load.QMvar, load.CurrentMw, load.CurrentMvar, load.ImpedanceMw, load.ImpedanceMvar);
            check.Finite("the exponent of a load", load.PExponent, load.QExponent);
        }
        foreach (var shunt in bus.HasIndividualShunts ? bus.Shunts : [])
            Check(shunt, buses, check);
    }

    public static void Check(TransformerTap? tap, string name, Dictionary<int, int> buses, ElementCheck check)
    {
        if (tap is null)
            return;
        check.Finite($"the range of its {name}", tap.Min, tap.Max);
        CheckPositions(tap.Positions, name, check);
        foreach (var step in tap.Steps)
        {
            check.Finite($"a setting of its {name}", step.Setting);
            foreach (double factor in (ReadOnlySpan<double>)[step.RFactor, step.XFactor, step.BFactor, step.RatioFactor])
                check.Positive($"a factor in the table of its {name}", factor);
        }
        Check(tap.Control, name, buses, check);
    }

    public static void Check(Area area, Dictionary<int, int> buses, ElementCheck check)
    {
        if (area.SlackBus is int slack)
            check.KnownBus(slack, buses);
        check.Finite("the interchange", area.ExportMw ?? 0, area.ToleranceMw);
    }

    private static void Check(Shunt shunt, Dictionary<int, int> buses, ElementCheck check)
    {
        if (!Enum.IsDefined(shunt.Kind))
            check.Fail("the kind of a shunt is unknown");
        if (!shunt.InService)
            check.Finite("a shunt", shunt.PMw, shunt.QMvar);
        check.Limits("shunt", shunt.MinMvar, shunt.MaxMvar, "Mvar");
        CheckPositions(shunt.Positions, "shunt", check);
        foreach (var block in shunt.Blocks)
        {
            check.Finite("a block of its shunt", block.StepMvar, block.StepMw);
            if (block.Steps is < 0 or > EvenSteps.Most)
                check.Fail(Invariant($"a block of its shunt has {block.Steps} steps; it can have 0 to {EvenSteps.Most}"));
        }
        Check(shunt.Control, "shunt", buses, check);
    }

    private static void CheckPositions(int? count, string owner, ElementCheck check)
    {
        if (count is < 1 or > EvenSteps.Most)
            check.Fail(Invariant($"its {owner} has {count} positions; it can have 1 to {EvenSteps.Most}"));
    }

    private static void Check(ControlTarget? control, string owner, Dictionary<int, int> buses, ElementCheck check)
    {
        if (control is null)
            return;
        if (!Enum.IsDefined(control.Quantity))
            check.Fail($"what its {owner} controls is unknown");
        if (control.Bus is int held && !buses.ContainsKey(held))
            check.Fail(Invariant($"its {owner} controls bus {held}, and there is no such bus"));
        check.NotNaN($"the band of its {owner}", control.Min, control.Max);
        check.Finite($"the share or slope of its {owner}", control.SharePercent, control.SlopePuPerMvar);
    }
}
