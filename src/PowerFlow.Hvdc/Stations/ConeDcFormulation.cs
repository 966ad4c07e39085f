using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>
/// The convex relaxation. A bus has the square of its voltage, a line or a converter may lose more than its current makes it, and valves
/// keep only what their equations imply. A station's AC circuit is written as ever, and the point relaxes it.
/// </summary>
internal sealed class ConeDcFormulation : ExactDcFormulation
{
    public override (Expr Voltage, Expr Squared) AddVoltage(OperatingPoint point, DcBus bus, string element, double start)
    {
        var squared = point.Model.AddVariable(bus.VMinPu * bus.VMinPu, bus.VMaxPu * bus.VMaxPu, start * start);
        return (point.Model.Relax(Expr.Sqrt(squared)), squared);
    }

    // With the power p that enters and the loss l = R I^2, Ohm's law squared is Ut^2 = Uf^2 - 2 R p + R l.
    public override (Variable Current, Expr From, Expr To) AddLine(OperatingPoint point, Conductor line, double startCurrent)
    {
        var (model, resistance) = (point.Model, line.Resistance);
        var sent = model.AddVariable(-line.Rating, line.Rating, startCurrent);
        Expr loss = 0;
        if (resistance > 0 && line.Rating > 0)
        {
            loss = model.AddVariable(-Open, Open, 0);
            model.AddConstraint(-Open, resistance * Expr.Square(sent) / line.From.Squared - loss, 0);
            if (!line.IsOneWay && line.Rating < Open)
                model.AddConstraint(-Open, loss - sent, line.Rating);
        }

        model.AddEquation(line.To.Squared, line.From.Squared + resistance * (loss - 2 * sent));
        return (sent, sent, loss - sent);
    }

    public override Expr AddLoss(OperatingPoint point, StationModel model, double startP) => StationLosses.AddRelaxed(point, model);

    protected override IValves? AddTechnology(OperatingPoint point, StationModel model, double startP)
    {
        model.Station.AddRelaxedValves(point, model);
        return null;
    }
}
