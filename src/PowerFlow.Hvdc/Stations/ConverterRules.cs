using PowerFlow.Common;
using PowerFlow.Core;
using static System.FormattableString;

namespace PowerFlow.Hvdc.Stations;

/// <summary>What the data of a converter station must satisfy, in a DC grid or at the end of a link.</summary>
internal static class ConverterRules
{
    public static void Check(Converter converter, Network network, DataCheck check)
    {
        check.Positive("the AC voltage in kV", converter.AcKv);
        check.Positive("the transformer ratio", converter.TransformerRatio);
        Check("transformer", converter.Transformer, check);
        Check("coupling", converter.Reactor, check);
        check.Finite("the filter's reactive power", converter.FilterMvar);
        check.Range("compensator", converter.CompensatorMinMvar, converter.CompensatorMaxMvar, "Mvar");
        check.Finite("the compensator's output", converter.CompensatorMvar);
        check.Range("active power", converter.PMinMw, converter.PMaxMw, "MW");
        check.Range("reactive power", converter.QMinMvar, converter.QMaxMvar, "Mvar");
        check.PositiveLimit("the rating", converter.RatingMva);
        check.PositiveLimit("the greatest current", converter.CurrentMaxKa);
        check.VoltageRange(converter.VMinPu, converter.VMaxPu);
        Check(converter.Losses, check);
        Check(converter.DcControlOrDefault, check);
        Check(converter.AcControlOrDefault, network, check);
        if (converter is { DcControl.Mode: DcControlMode.HubBalance, Hub: null })
            check.Fail("it is told to balance a hub, but its AC side is a bus");
        converter.CheckValves(check);
    }

    public static void Check(DcControl control, DataCheck check)
    {
        check.Finite("the power order", control.PMw);
        check.Finite("the current order", control.CurrentKa);
        check.Positive("the DC voltage order", control.VPu);
        check.Finite("the droop gain", control.GainMwPerPu);
        check.Finite("the compounding resistance", control.CompoundingOhm);
    }

    private static void Check(AcControl control, Network network, DataCheck check)
    {
        check.Finite("the reactive power order", control.QMvar);
        check.Positive("the AC voltage order", control.VmPu);
        check.Finite("the reactive droop gain", control.GainMvarPerPu);
        check.Require(control.Factor, Math.Abs(control.Factor) is > 0 and <= 1, "the power factor", "between -1 and 1, and not 0");
        if (control.RegulatedBus is { } bus && !network.HasBus(bus))
            check.Fail(Invariant($"there is no bus {bus} for it to regulate"));
    }

    private static void Check(string part, SeriesImpedance? impedance, DataCheck check)
    {
        if (impedance is not { ResistancePu: var r, ReactancePu: var x })
            return;
        check.NotNegative($"the {part} resistance", r);
        check.Finite($"the {part} reactance", x);
        if (double.Hypot(r, x) < 1e-12)
            check.Fail($"the {part} impedance is zero or nearly so; leave it out instead");
    }

    private static void Check(ConverterLosses? losses, DataCheck check)
    {
        if (losses is null)
            check.Fail("its losses are null; use ConverterLosses.None");
        check.NotNegative("the constant loss", losses?.ConstantMw);
        check.NotNegative("the linear loss coefficient", losses?.LinearKv);
        check.NotNegative("the quadratic loss coefficient", losses?.QuadraticOhm);
        check.NotNegative("the least loss", losses?.MinimumMw);
    }
}
