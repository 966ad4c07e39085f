using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>A store in one operating point. All of it is linear, apart from the choice between charging and discharging.</summary>
internal sealed class StorageModel
{
    private readonly Storage store;
    private readonly OperatingPoint point;
    private readonly AcNode node;
    private readonly Expr p, q = 0;

    // What enters the store per hour, in p.u.
    private readonly Expr inflow = 0;
    private (Variable Energy, Constraint Balance)? carried;

    public StorageModel(Storage store, OperatingPoint point)
    {
        (this.store, this.point, node) = (store, point, point.Bus(store.Bus));
        double power = store.PowerMw / point.BaseMva, qMin = store.QMinMvar / point.BaseMva, qMax = store.QMaxMvar / point.BaseMva;
        Label active = Named(Quantities.ActivePower, Unit.Mw), reactive = Named(Quantities.ReactivePower, Unit.Mvar);
        if (point.Kind == PointKind.LoadFlow)
        {
            (p, q) = (store.PMw / point.BaseMva, store.QMvar / point.BaseMva);
            point.AddLimit(active, -power, p, power);
        }
        else if (point.Outage is not null || store.ChargeEfficiency * store.DischargeEfficiency == 1)
        {
            p = point.AddVariable(active, -power, power, 0);
            inflow = -p;
        }
        else
        {
            // Doing both at once would burn energy, which pays at negative prices and is free at a price of zero.
            // One limit on their sum is the tightest relaxation of that choice.
            Variable charge = point.Model.AddVariable(0, double.PositiveInfinity, 0);
            Variable discharge = point.Model.AddVariable(0, double.PositiveInfinity, 0);
            point.AddLimit(Named("power", Unit.Mw), double.NegativeInfinity, charge + discharge, power);
            point.Model.AddExclusive(charge, discharge);
            (p, inflow) = (discharge - charge, store.ChargeEfficiency * charge - discharge / store.DischargeEfficiency);
        }

        if (point.Kind != PointKind.LoadFlow && point.Formulation.HasVoltages)
            q = qMin == qMax ? qMin : point.AddVariable(reactive, qMin, qMax, Math.Clamp(0, qMin, qMax));
        point.Inject(node, p, q);
        point.AddSetpoint(active, p);
        point.AddSetpoint(reactive, q);
        if (point.Outage is not null)
            AddCeilings(discharge: p, charge: -p);
    }

    public static object Key(string name) => (typeof(StorageModel), name);

    /// <summary>Carries the energy through this period, and returns it at the end. Both are in p.u. for an hour.</summary>
    public Expr Carry(Expr before, double leastMwh)
    {
        double most = store.EnergyMwh / point.BaseMva;
        var label = Named("stored energy", Unit.Of("MWh", point.BaseMva));
        var energy = point.AddVariable(label, leastMwh / point.BaseMva, most, store.InitialMwh / point.BaseMva);
        carried = (energy, point.AddEquation(label, energy, before + point.Hours * inflow));
        AddCeilings(before * (store.DischargeEfficiency / point.Hours), (most - before) / (store.ChargeEfficiency * point.Hours));
        return energy;
    }

    public StorageResult Read(Solution solution) => new(store)
    {
        PMw = solution.Value(p) * point.BaseMva,
        QMvar = point.Formulation.HasVoltages ? solution.Value(q) * point.BaseMva : 0,
        EnergyMwh = carried is { Energy: var energy } ? solution.Value(energy) * point.BaseMva : double.NaN,
        ValuePerMwh = carried is { Balance: var row } ? point.PricePerMwh(solution, row) * point.Hours : double.NaN,
        PricePerMwh = point.PricePerMwh(solution, new Constraint(node.Indices.P)),
    };

    private void AddCeilings(Expr discharge, Expr charge)
    {
        point.AddCeiling(Named("discharging that its energy allows", Unit.Mw), discharge);
        point.AddCeiling(Named("charging that its room allows", Unit.Mw), charge);
    }

    private Label Named(string quantity, Unit unit) => new($"storage {store.Name}", quantity, unit);
}
