using System.Numerics;
using PowerFlow.Core;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.DcGrids;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.Wind;

/// <summary>A wind farm, with its link if it has one, in one operating point.</summary>
internal sealed class WindFarmModel
{
    private const double Open = double.PositiveInfinity;

    private readonly WindFarm farm;
    private readonly OperatingPoint point;
    private readonly string element;
    private readonly Expr availableMw, p, q = 0;
    private readonly Constraint? windLimit;
    private readonly AcNode node;
    private readonly DcGridModel? link;

    public WindFarmModel(WindFarm farm, OperatingPoint point)
    {
        (this.farm, this.point, element) = (farm, point, $"wind farm {farm.Name}");
        if (farm.Hub is { } shared && point.Outage is null && !Hubs.Serving(shared, point.Network).Any())
            throw new InputException(element, $"no converter in service connects its hub, '{shared.Name}', to a DC grid");

        availableMw = point.Input(InputKind.Wind, farm.Name, farm.ForecastMw);
        double likelyMw = Math.Clamp(availableMw.TryGetConstant(out double known) ? known : farm.ForecastMw, 0, farm.CapacityMw);
        if (point.Kind == PointKind.LoadFlow)
        {
            likelyMw = Math.Min(likelyMw, farm.PMw ?? Open);
            (p, q) = (likelyMw / point.BaseMva, farm.QMvar / point.BaseMva);
        }
        else
        {
            (p, windLimit) = AddOutput(likelyMw);
        }

        var (hub, holdsVoltage) = (farm.Hub, false);
        if (farm.Link is not null)
        {
            var grid = LinkGrid.Of(farm, farm.Link, point.BaseMva);
            (link, hub) = (new DcGridModel(grid, point, likelyMw), grid.Converters[0].Hub);
            holdsVoltage = !grid.Converters[0].ControlsReactivePower;
            if (point.Kind == PointKind.LoadFlow && holdsVoltage)
                q = HoldVoltageOf(grid.Converters[0]);
        }
        node = hub is null ? point.Bus(farm.Bus!.Value) : StepUp(point.NodeOf(hub));
        if (point.Formulation.HasVoltages)
        {
            var (label, (min, max)) = (new Label(element, "reactive power", Unit.Mvar), farm.ReactiveRangeMvar);
            if (point.Kind == PointKind.LoadFlow)
                point.AddLimit(label, min / point.BaseMva, q, max / point.BaseMva);
            else
                q = point.AddUnknown(label, min / point.BaseMva, max / point.BaseMva, 0);
            if (farm.Dfig is { } dfig)
                AddCapability(dfig);
        }
        point.Inject(node, p, q);
        point.AddSetpoint(new Label(element, "active power", Unit.Mw), p);
        point.AddSetpoint(new Label(element, "reactive power", Unit.Mvar), q, isKept: !holdsVoltage);
    }

    public WindFarmResult Read(Solution solution)
    {
        var dc = link?.Read(solution);
        double available = Math.Clamp(solution.Value(availableMw), 0, farm.CapacityMw);

        // In a calm the wind and the link's one direction bind together, so the wind's multiplier is not unique. The DC price is.
        double value = windLimit is not { } row ? double.NaN
            : dc is not null && available < 1e-6 * farm.CapacityMw ? dc.Buses[0].PricePerMwh
            : -point.PricePerMwh(solution, row);
        return new WindFarmResult(farm)
        {
            AvailableMw = available,
            PMw = solution.Value(p) * point.BaseMva,
            QMvar = solution.Value(q) * point.BaseMva,
            VmPu = solution.Value(node.Vm),
            MarginalValuePerMwh = Math.Max(0, value),
            Link = dc is null ? null : new LinkResult(dc.Converters[0], dc.Converters[1]),
        };
    }

    // The wind is a row even when it is a constant, so that a model with a radius has the same rows and can start from this one.
    private (Expr Output, Constraint Limit) AddOutput(double likelyMw)
    {
        double mostMw = !point.Formulation.HasVoltages ? new CapabilityChart(farm, 1).PMaxMw : farm.CapacityMw;

        // In a calm, "at least zero and at most zero" would leave no interior; one equation says the same.
        bool isCalm = availableMw.TryGetConstant(out double knownMw) && knownMw <= 0;
        var label = new Label(element, "active power", Unit.Mw);
        var output = point.AddUnknown(label, isCalm ? -Open : 0, mostMw / point.BaseMva, likelyMw / point.BaseMva);
        var unused = (isCalm ? 0 : availableMw / point.BaseMva) - output;
        return (output, point.AddLimit(new Label(element, "curtailment", Unit.Mw), 0, unused, isCalm ? 0 : Open));
    }

    /// <summary>An LCC without a compensator cannot hold the offshore voltage, so the farm does, with whatever that takes.</summary>
    private Variable HoldVoltageOf(Converter rectifier)
    {
        var injection = point.AddVariable(new Label(element, "reactive power", Unit.Mvar), -Open, Open, farm.QMvar / point.BaseMva);
        point.HoldVoltage(point.NodeOf(rectifier.Hub!), rectifier.AcControlOrDefault.VmPu, injection);
        return injection;
    }

    private AcNode StepUp(AcNode hub)
    {
        double reactance = farm.StepUpReactancePu ?? 0.15 * point.BaseMva / farm.CapacityMw;
        if (reactance == 0 || !point.Formulation.HasVoltages)
        {
            point.LimitVoltage(hub, farm.VMinPu, farm.VMaxPu);
            return hub;
        }
        var own = point.AddNode(element, farm.VMinPu, farm.VMaxPu, hub);
        point.AddBranch(own, hub, new Complex(0, reactance));
        return own;
    }

    private void AddCapability(Dfig dfig)
    {
        double ratedMva = dfig.RatedMvaFor(farm.CapacityMw);
        var (active, reactive) = (p * (point.BaseMva / ratedMva), q * (point.BaseMva / ratedMva));
        var limits = new DfigLimits(dfig, node.VmSquared);
        foreach (var (name, share, centre, radiusSquared) in limits.Ellipses)
        {
            // (1 + loading^2) / 2 needs no square root, and has the value and the slope of the loading itself at the limit.
            var loadingSquared = (Expr.Square(share * active) + Expr.Square(reactive - centre)) / radiusSquared;
            var loading = point.Kind == PointKind.LoadFlow ? Expr.Sqrt(loadingSquared) : (1 + loadingSquared) / 2;
            point.AddLimit(new Label(element, name, Unit.Of("%", 100)), -Open, loading, 1);
        }
        point.AddLimit(new Label(element, DfigLimits.Stability, Unit.Of("Mvar", ratedMva)), 0, reactive - limits.LeastQ, Open);
    }
}
