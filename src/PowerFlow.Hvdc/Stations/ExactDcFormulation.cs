using PowerFlow.Core.Modeling;

namespace PowerFlow.Hvdc.Stations;

/// <summary>Power is voltage times current, and a station has its AC circuit and the equations of its valves.</summary>
internal class ExactDcFormulation : DcFormulation
{
    public override (Variable Current, Expr From, Expr To) AddLine(OperatingPoint point, Conductor line, double startCurrent)
    {
        // Only a rating of zero bounds the current itself.
        double bound = line.Rating == 0 ? 0 : Open;
        var current = point.AddUnknown(line.Flow, -bound, bound, startCurrent);
        var (from, to) = (line.From.Voltage * current, -(line.To.Voltage * current));
        line.AddOhmsLaw(point, current);
        if (line.Rating is 0 or Open)
            return (current, from, to);

        // The sending end carries the most, so each end needs a limit only on what enters there.
        point.AddLimit(line.Flow, -Open, from, line.Rating);
        if (!line.IsOneWay)
            point.AddLimit(line.Flow, -Open, to, line.Rating);
        return (current, from, to);
    }

    public override double MostActivePower(OperatingPoint point, StationModel model) => Open;

    public override (Expr Absorbed, Expr Compensator) AddReactivePowers(OperatingPoint point, StationModel model, double startP)
    {
        var station = model.Station;
        bool isVsc = station.IsSelfCommutated;
        double start = isVsc ? 0 : 0.4 * Math.Abs(startP);

        // Thyristors absorb reactive power by their own equations, so a lower limit of zero would only repeat them.
        double least = !isVsc && station.QMinMvar <= 0 ? -Open : station.QMinMvar / point.BaseMva;
        var absorbed = point.AddUnknown(
            new Label(model.Element, "absorbed reactive power", Unit.Mvar), least, station.QMaxMvar / point.BaseMva, start);

        double min = station.CompensatorMinMvar / point.BaseMva, max = station.CompensatorMaxMvar / point.BaseMva;
        if (min == max || (isVsc && point.Kind == PointKind.LoadFlow))
            return (absorbed, Math.Clamp(station.CompensatorMvar / point.BaseMva, min, max));
        double offset = Math.Clamp(start - station.FilterMvar / point.BaseMva, min, max);
        return (absorbed, point.AddVariable(new Label(model.Element, "compensator", Unit.Mvar), min, max, offset));
    }

    public override StationCircuit Connect(OperatingPoint point, StationModel model) =>
        new(point, model.Station, model.Element, model.P, model.Q, model.Compensator);

    public override Expr AddLoss(OperatingPoint point, StationModel model, double startP) =>
        StationLosses.AddWithCurrentLimit(point, model, startP);

    public override IValves? AddValves(OperatingPoint point, StationModel model, double startP)
    {
        point.AddApparentPowerLimit(model.Element, model.P, model.Q, model.Station.RatingMva / point.BaseMva);
        return AddTechnology(point, model, startP);
    }

    protected virtual IValves? AddTechnology(OperatingPoint point, StationModel model, double startP) =>
        model.Station.AddValves(point, model, startP);
}
