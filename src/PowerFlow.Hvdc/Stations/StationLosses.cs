using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>A converter's current, and the losses and the limit that depend on it.</summary>
internal static class StationLosses
{
    private const double Open = double.PositiveInfinity;

    /// <summary>Limits the AC current and returns the loss.</summary>
    public static Expr AddWithCurrentLimit(OperatingPoint point, StationModel model, double startP)
    {
        var losses = model.Station.Losses;
        var (a, b, c) = PerUnit(point, model);
        var label = new Label(model.Element, "current", Unit.Of("kA", model.KaPerPu));
        double limit = model.Station.CurrentMaxKa / model.KaPerPu;
        var voltage = model.Circuit.Terminal.Vm;
        var squared = (Expr.Square(model.P) + Expr.Square(model.Q)) / Expr.Square(voltage);
        if (limit < Open)
            point.AddLimit(label, -Open, point.Kind == PointKind.LoadFlow ? Expr.Sqrt(squared) : squared / (2 * limit) + limit / 2, limit);

        var loss = a + c * squared;
        if (losses.FollowDcCurrent)
        {
            var direct = model.DcPower / model.Node.Voltage;
            loss = a + b * Smooth.Abs(direct, model.Rounding) + c * Expr.Square(direct);
        }
        else if (b != 0)
        {
            // Newton steps overshoot a bare square root near zero. A variable that stays positive, and starts high, damps them.
            var current = point.Model.AddVariable(0, Open, Math.Max(Math.Abs(startP), 100 * model.Rounding));
            point.AddEquation(label, voltage * current, Smooth.Magnitude(model.P, model.Q, model.Rounding));
            loss += b * current;
        }
        return losses.MinimumMw > losses.ConstantMw ? Smooth.AtLeast(losses.MinimumMw / point.BaseMva, loss) : loss;
    }

    /// <summary>Limits the AC current and returns a loss that is at least the true one's convex underestimate.</summary>
    public static Expr AddRelaxed(OperatingPoint point, StationModel model)
    {
        var (station, (a, b, c)) = (model.Station, PerUnit(point, model));
        var (apparent, squaredVoltage) = (Expr.Square(model.P) + Expr.Square(model.Q), model.Circuit.Terminal.VmSquared);
        double limit = station.CurrentMaxKa / model.KaPerPu, highest = station.VMaxPu;
        if (limit < Open)
            point.Model.AddConstraint(-Open, apparent / squaredVoltage / (2 * limit), limit / 2);
        if (station.Losses.IsZero)
            return 0;
        if (station.Losses.FollowDcCurrent)
            (apparent, squaredVoltage, highest) = (Expr.Square(model.DcPower), model.Node.Squared, model.Node.Bus.VMaxPu);

        // A current is at least its power over the highest voltage. It is rounded no more than the exact one.
        Expr current = 0;
        if (b > 0 && highest < Open)
        {
            double least = model.Rounding / (station.Losses.FollowDcCurrent ? 1 : highest);
            current = point.Model.AddVariable(least / 2, Open, Math.Max(1, least));
            point.Model.AddConstraint(-Open, (apparent / (highest * highest) + least * least) / current - current, 0);
        }

        var loss = point.Model.AddVariable(station.Losses.MinimumMw / point.BaseMva, Open, a);
        point.Model.AddConstraint(-Open, a + b * current + c * (apparent / squaredVoltage) - loss, 0);
        return loss;
    }

    /// <summary>Returns <c>a + b |P|</c>, with the magnitude as the sum of a rectified and an inverted part.</summary>
    public static Expr AddLinear(OperatingPoint point, StationModel model)
    {
        var (a, b, _) = PerUnit(point, model);
        double standing = Math.Max(a, model.Station.Losses.MinimumMw / point.BaseMva);
        if (b == 0)
            return standing;
        if (point.Kind == PointKind.LoadFlow)
            return standing + b * Smooth.Abs(model.P, 1e-8);
        var rectified = point.Model.AddVariable(0, Open, 0);
        var inverted = point.Model.AddVariable(0, Open, 0);
        point.Model.AddEquation(model.P, rectified - inverted);

        // Where prices are negative both parts would grow without end, to burn power.
        var station = model.Station;
        double most = Math.Min(Math.Max(-station.PMinMw, station.PMaxMw), station.RatingMva) / point.BaseMva;
        point.Model.AddConstraint(-Open, rectified + inverted, Math.Min(most, station.CurrentMaxKa / model.KaPerPu));
        return standing + b * (rectified + inverted);
    }

    private static (double A, double B, double C) PerUnit(OperatingPoint point, StationModel model)
    {
        var losses = model.Station.Losses;
        double ka = losses.FollowDcCurrent ? model.Node.KaPerPu : model.KaPerPu;
        return (losses.ConstantMw / point.BaseMva, losses.LinearKv * ka / point.BaseMva, losses.QuadraticOhm * ka * ka / point.BaseMva);
    }
}
