using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Keeps a generator's output within an available power that the study may adjust.</summary>
/// <remarks>The row is there even while that power is a constant, so that a model with a radius can start from one without.</remarks>
internal static class AvailablePower
{
    public static void Limit(OperatingPoint point, int position, Affine p, PlantForecast forecast, bool isOn)
    {
        var (model, unit, output) = (point.Model, point.Network.Generators[position], p.ToExpr(point.Model));
        Expr availableMw = !isOn ? 0 : point.Input(new PointInput
        {
            Kind = InputKind.Generation,
            Bus = unit.Bus,
            Row = position + 1,
            Nominal = forecast.AvailableMw,
            CapacityMw = forecast.CapacityMw,
        });

        // "At least zero and at most zero" would leave no interior, so an idle plant's output is fixed instead.
        double likelyMw = Math.Min(forecast.AvailableMw, forecast.CapacityMw);
        if (likelyMw <= 0 || (availableMw.TryGetConstant(out double known) && known <= 0))
        {
            model.Upper[p.Variable] = Math.Min(0, model.Upper[p.Variable]);
            model.Start[p.Variable] = model.Upper[p.Variable];
            model.AddConstraint(-1, Expr.SwitchedOff(output), double.PositiveInfinity);
            return;
        }

        model.Start[p.Variable] = likelyMw / 2 / point.BaseMva;
        var row = model.AddConstraint(0, availableMw / point.BaseMva - output, double.PositiveInfinity);
        point.Track(new Limit(LimitForm.Row, row.Index, unit, position, "curtailment", Unit.Mw));
    }
}
