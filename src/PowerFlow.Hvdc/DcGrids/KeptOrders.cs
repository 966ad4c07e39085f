using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>
/// Declares what converters keep after an outage in which nobody acts. These are the orders that <see cref="DcSetpoints"/> stores, so that
/// a power flow finds the same state: one terminal of a DC island keeps its voltage, and the others their power.
/// </summary>
internal static class KeptOrders
{
    public static void Declare(OperatingPoint point, DcGrid grid, DcIsland island, List<StationModel> stations, bool isLink)
    {
        var holder = stations.Find(model => model.Station.DcControlOrDefault.SetsVoltage)
            ?? (island.Controls(grid).Any(control => control.SetsVoltage) ? null : stations.Find(model => model.Station.Hub is null));
        foreach (var model in stations)
        {
            var (station, element, circuit) = (model.Station, model.Element, model.Circuit);
            bool balancesHub = station.DcControlOrDefault.Mode == DcControlMode.HubBalance;
            point.AddSetpoint(new Label(element, "power order", Unit.Mw), circuit.BusP, model != holder && !balancesHub);
            point.AddSetpoint(new Label(element, "DC voltage order", Unit.Pu), model.Node.Voltage, model == holder);

            // A link's farm holds the offshore voltage where its rectifier cannot.
            bool holdsHub = station.Hub is { } hub
                && (isLink || ReferenceEquals(station,
                    Hubs.Serving(hub, point.Network).FirstOrDefault(other => other.ControlsReactivePower)));
            if (station.Hub is not null)
                point.AddSetpoint(new Label(element, "AC voltage order", Unit.Pu), circuit.Bus.Vm, holdsHub);
            point.AddSetpoint(new Label(element, "reactive power order", Unit.Mvar), circuit.BusQ,
                station.ControlsReactivePower && !holdsHub);
        }
    }
}
