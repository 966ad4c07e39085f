using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Generators, pools and transfers as an optimisation sees them: outputs to choose, within limits and at a cost.</summary>
/// <remarks>A generator that is off keeps its variables, fixed at zero, so that switching it leaves the model's structure alone.</remarks>
internal static class Dispatch
{
    private const double Open = double.PositiveInfinity;

    public static void AddTo(OperatingPoint point)
    {
        var (network, topology) = (point.Network, point.Network.Topology);
        for (int k = 0; k < network.Generators.Length; k++)
        {
            var (generator, isOn) = (network.Generators[k], topology.GeneratorLive[k]);
            if (topology.BusLive[topology.GeneratorBus[k]])
                AddGenerator(new Source(point, generator, k, isOn), isOn ? generator : Stopped(generator));
        }
        for (int k = 0; k < network.Pools.Length; k++)
        {
            if (topology.PoolLive[k])
                AddPool(new Source(point, network.Pools[k], k), network.Pools[k]);
        }
        for (int k = 0; k < network.Transfers.Length; k++)
        {
            if (topology.TransferLive[k])
                AddTransfer(new Source(point, network.Transfers[k], k), network.Transfers[k]);
        }
        point.Outputs.Supply(point);
    }

    private static Generator Stopped(Generator generator) =>
        generator with { PMinMw = 0, PMaxMw = 0, QMinMvar = 0, QMaxMvar = 0, Capability = null, AvailableMw = null };

    private static void AddGenerator(Source source, Generator generator)
    {
        var point = source.Point;
        var forecast = point.Settings.Forecasts?[source.Position];
        if (forecast is { AvailableMw: > 0, CapacityMw: var capacityMw } && source.IsOn)
            generator = generator with { PMaxMw = capacityMw, AvailableMw = null };
        var p = source.Active(generator.LeastMw, generator.MostMw, generator.PMw);
        if (forecast is not null)
            AvailablePower.Limit(point, source.Position, p, forecast.Value, source.IsOn);
        var q = generator.FixedMvarPerMw is double ratio && point.Formulation.HasVoltages
            ? Follow(source, generator, p, ratio)
            : source.Reactive(Quantities.ReactivePower, generator.QMinMvar, generator.QMaxMvar);
        point.Outputs.Generators[source.Position] = new(p, q);
        Costs.Add(point, generator.Cost, p, generator.LeastMw, generator.MostMw, source.IsOn);
        if (!point.Formulation.HasVoltages)
            return;
        Costs.Add(point, generator.ReactiveCost, q, generator.QMinMvar, generator.QMaxMvar, source.IsOn);
        foreach (var (from, to) in generator.Capability?.Segments ?? [])
        {
            AddCapabilityLine(source, p, q, from, to, upper: true);
            AddCapabilityLine(source, p, q, from, to, upper: false);
        }
    }

    /// <summary>
    /// Reactive power in a fixed ratio needs no variable, and its limits need a row only if those on P do not imply them.
    /// </summary>
    private static Affine Follow(Source source, Generator generator, Affine p, double ratio)
    {
        const double RoundingMvar = 1e-9;
        var q = p.Times(ratio);

        // Zero times an open limit is NaN, which would pass for lying within the reactive limits.
        var (a, b) = ratio == 0 ? (0, 0) : (ratio * generator.LeastMw, ratio * generator.MostMw);
        if (Math.Min(a, b) < generator.QMinMvar - RoundingMvar || Math.Max(a, b) > generator.QMaxMvar + RoundingMvar)
            source.Limit(Quantities.ReactivePower, generator.QMinMvar, q.ToExpr(source.Point.Model), generator.QMaxMvar);
        return q;
    }

    private static void AddCapabilityLine(Source source, Affine p, Affine q, CapabilityPoint from, CapabilityPoint to, bool upper)
    {
        var (q1, q2) = upper ? (from.QMaxMvar, to.QMaxMvar) : (from.QMinMvar, to.QMinMvar);
        double slope = (q2 - q1) / (to.PMw - from.PMw), atZero = q1 - slope * from.PMw;
        var body = q.ToExpr(source.Point.Model) - slope * p.ToExpr(source.Point.Model);
        source.Limit("capability curve", upper ? -Open : atZero, body, upper ? atZero : Open);
    }

    private static void AddPool(Source source, Pool pool)
    {
        var (point, outputs) = (source.Point, source.Point.Outputs);
        var p = source.Active(pool.PMinMw, pool.PMaxMw, 0);
        outputs.Pools[source.Position] = new(p, source.Reactive(Quantities.ReactivePower, pool.QMinMvar, pool.QMaxMvar));
        outputs.SetPrice(point, source.Position);
        if (point.Settings.HasCost)
            point.SourceCost += point.Model.Relax(outputs.PoolPrices[source.Position] * point.BaseMva * p.ToExpr(point.Model));
    }

    private static void AddTransfer(Source source, Transfer transfer)
    {
        var (outputs, k) = (source.Point.Outputs, source.Position);
        var (min, max) = transfer.SendingRangeMw;
        var sent = source.Active(min, max, transfer.PFromMw);
        outputs.SetSent(k, sent);
        if (min < 0 && max > 0 && transfer.LossFraction != 0)
            outputs.TransferTo[k].P = ReceiveEitherWay(source.Point, transfer, sent);
        outputs.TransferFrom[k].Q = source.Reactive(Quantities.FromReactivePower, transfer.QFromMinMvar, transfer.QFromMaxMvar);
        outputs.TransferTo[k].Q = source.Reactive(Quantities.ToReactivePower, transfer.QToMinMvar, transfer.QToMaxMvar);
        Costs.Add(source.Point, transfer.Cost, sent, min, max);
    }

    /// <summary>Sending both ways at once would burn power, which pays where prices are negative. So the direction is a choice.</summary>
    private static Affine ReceiveEitherWay(OperatingPoint point, Transfer transfer, Affine sent)
    {
        var (model, (min, max)) = (point.Model, transfer.SendingRangeMw);
        var flow = TwoWayFlow.Of(model, sent.ToExpr(model), min / point.BaseMva, max / point.BaseMva, start: 0);
        var delivered = model.AddVariable(-Open, Open, 0);
        model.AddEquation(delivered, transfer.Efficiency * flow.Forward - flow.Backward / transfer.Efficiency);
        model.AddExclusive(flow.Forward, flow.Backward);
        return Affine.Of(delivered).Times(1, -transfer.LossMw / point.BaseMva);
    }

    /// <summary>Adds one element's variables and rows under its name, taking limits in MW and Mvar.</summary>
    private readonly record struct Source(OperatingPoint Point, object Element, int Position, bool IsOn = true)
    {
        public Affine Active(double min, double max, double scheduled) => Add(Quantities.ActivePower, Unit.Mw, min, max, scheduled);

        public Affine Reactive(string quantity, double min, double max) =>
            Point.Formulation.HasVoltages ? Add(quantity, Unit.Mvar, min, max, 0) : default;

        public void Limit(string quantity, double minMvar, Expr body, double maxMvar)
        {
            var row = Point.Model.AddConstraint(minMvar / Point.BaseMva, body, maxMvar / Point.BaseMva);
            Point.Track(new Limit(LimitForm.Row, row.Index, Element, Position, quantity, Unit.Mvar));
        }

        private Affine Add(string quantity, Unit unit, double min, double max, double fallback)
        {
            double start = double.IsFinite(max - min) ? (min + max) / 2 : Math.Clamp(fallback, min, max), baseMva = Point.BaseMva;
            var variable = Point.Model.AddVariable(min / baseMva, max / baseMva, start / baseMva);
            if (IsOn)
                Point.Track(new Limit(LimitForm.Bounds, variable.Index, Element, Position, quantity, unit));
            return Affine.Of(variable);
        }
    }
}
