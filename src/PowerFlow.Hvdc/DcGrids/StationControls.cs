using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>The equations that take up a station's degrees of freedom in a power flow: one for active power, one for reactive.</summary>
internal static class StationControls
{
    private const double Open = double.PositiveInfinity;

    /// <returns>The equation for the active power, or null if the station balances a hub or an AC island instead.</returns>
    public static DcOrder? Add(OperatingPoint point, StationModel model)
    {
        var (station, circuit) = (model.Station, model.Circuit);
        var (active, reactive) = (station.DcControlOrDefault, station.AcControlOrDefault);
        if (station is VscStation { AcBus: { } bus } && !active.SetsVoltage && point.TakeSlack(circuit.Bus))
        {
            point.Warn($"{model.Element} is all that supplies its AC island, so it holds the voltage there and follows no power order");
            AddReactive(point, model, reactive.Mode == AcControlMode.Voltage ? reactive : AcControl.Voltage(point.Network.GetBus(bus).VmPu), true);
            return null;
        }
        AddReactive(point, model, reactive, formsGrid: station.Hub is not null);
        return DcOrder.Add(point, model.Element, active, model.Node, circuit.BusP, model.P, model.DcPower);
    }

    private static void AddReactive(OperatingPoint point, StationModel model, AcControl control, bool formsGrid)
    {
        if (Injection(point, model) is not { } injection)
            return;

        // An island has no voltage without its converter, so that one never lets go. Otherwise a VSC's limits count on request,
        // like a generator's, and a compensator's always, since it is there only to offset the demand of its thyristors.
        if (formsGrid || (model.Station is VscStation && !point.EnforcesReactiveLimits))
            point.Model.SetBounds(injection, -Open, Open);

        var circuit = model.Circuit;
        if (control.Mode == AcControlMode.Voltage)
        {
            point.HoldVoltage(control.RegulatedBus is { } remote ? point.Bus(remote) : circuit.Bus, control.VmPu, injection);
            return;
        }
        var droop = control.GainMvarPerPu / point.BaseMva * (circuit.Bus.Vm - control.VmPu);
        var share = Math.Sqrt(1 - control.Factor * control.Factor) / control.Factor * circuit.BusP;
        point.Hold(circuit.BusQ - droop - share, control.QMvar / point.BaseMva, injection, ControlEffect.Lowers);
    }

    /// <summary>The variable by which the station can inject reactive power, if it has one.</summary>
    private static Variable? Injection(OperatingPoint point, StationModel model)
    {
        if (model.Station is not VscStation vsc)
            return model.Compensator as Variable;

        double least = -vsc.QMaxMvar / point.BaseMva, most = -vsc.QMinMvar / point.BaseMva;
        var injection = point.AddVariable(new Label(model.Element, "injected reactive power", Unit.Mvar), least, most, 0);
        point.Model.AddEquation(injection, -model.Q);
        return injection;
    }
}
