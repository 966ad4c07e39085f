using PowerFlow.Common;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>The equations that take up a station's degrees of freedom in a power flow: one for active power, one for reactive.</summary>
internal static class StationControls
{
    private const double Open = double.PositiveInfinity;

    /// <summary>Adds the controls of the stations on one connected part of a DC grid.</summary>
    /// <returns>Each one's equation for active power: null where a hub or an AC island decides that power instead.</returns>
    public static List<(StationModel Model, DcOrder? Order)> Add(OperatingPoint point, List<StationModel> stations)
    {
        var ordered = stations.FindAll(model => model.Station.DcControlOrDefault.Mode is DcControlMode.Power or DcControlMode.Current);
        HashSet<StationModel> feeding = [], yielding = [];
        var onshore = stations.Where(model => model.Station.AcBus is not null);
        foreach (var model in onshore.OrderBy(model => !model.Station.IsSelfCommutated))
        {
            // An AC island with no source of its own draws what it needs, so a power order must go: this one's, or the only other.
            var yields = ordered.Contains(model) ? model : ordered is [var only] ? only : null;
            if (yields is null || yielding.Contains(yields) || !point.TakeSlack(model.Circuit.Bus))
                continue;
            feeding.Add(model);
            yielding.Add(yields);
            point.Warn(
                $"{model.Element} is all that supplies its AC island, so the order of {yields.Element} gives way to that island's demand"
                + (model.Station.IsSelfCommutated ? "" : "; a real LCC cannot commutate there without a synchronous machine"));
        }
        return stations.ConvertAll(model =>
        {
            var (station, reactive) = (model.Station, model.Station.AcControlOrDefault);
            if (feeding.Contains(model) && reactive.Mode != AcControlMode.Voltage)
                reactive = AcControl.Voltage(point.Network.Bus(station.AcBus!.Value).VmPu is > 0 and var stored ? stored : 1);
            AddReactive(point, model, reactive, formsGrid: station.Hub is not null || feeding.Contains(model));
            return (model, yielding.Contains(model) ? null : model.AddOrder(station.DcControlOrDefault));
        });
    }

    private static void AddReactive(OperatingPoint point, StationModel model, AcControl control, bool formsGrid)
    {
        if (!point.Formulation.HasVoltages || Injection(point, model) is not { } injection)
            return;

        // An island has no voltage without its converter, so that one never lets go. Otherwise a VSC's limits count on request,
        // like a generator's, and a compensator's always, since it is there only to offset the demand of its thyristors.
        if (formsGrid || (model.Station.IsSelfCommutated && !point.EnforcesReactiveLimits))
            point.Model.SetBounds(injection, -Open, Open);

        var circuit = model.Circuit;
        if (control.Mode == AcControlMode.Voltage)
        {
            point.HoldVoltage(control.RegulatedBus is { } remote ? point.Bus(remote) : circuit.Bus, control.VmPu, injection);
            return;
        }
        var droop = control.GainMvarPerPu / point.BaseMva * (circuit.Bus.Vm - control.VmPu);
        var share = Formulas.MvarPerMw(control.Factor) * circuit.BusP;
        point.Hold(circuit.BusQ - droop - share, control.QMvar / point.BaseMva, injection, ControlEffect.Lowers);
    }

    /// <summary>The variable by which the station can inject reactive power, if it has one.</summary>
    private static Variable? Injection(OperatingPoint point, StationModel model)
    {
        if (model.Station is not { IsSelfCommutated: true } vsc)
            return model.Compensator as Variable;

        double least = -vsc.QMaxMvar / point.BaseMva, most = -vsc.QMinMvar / point.BaseMva;
        var injection = point.AddVariable(new Label(model.Element, "injected reactive power", Unit.Mvar), -Open, Open, 0);

        // Set apart, since a violation of these limits is already reported as one of the absorbed power.
        point.Model.SetBounds(injection, least, most);
        point.Model.AddEquation(injection, -model.Q);
        return injection;
    }
}
