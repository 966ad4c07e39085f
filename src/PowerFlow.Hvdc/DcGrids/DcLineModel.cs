using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>
/// A DC line in one operating point. Its current is a variable, so that Ohm's law is a product and holds for zero resistance.
/// </summary>
internal sealed class DcLineModel
{
    private const double Open = double.PositiveInfinity;

    private readonly DcLine line;
    private readonly int position;
    private readonly double baseMva, kaPerPu;
    private readonly Variable current;
    private readonly Expr fromPower, toPower;

    public DcLineModel(OperatingPoint point, DcLine line, int position, DcNames names, DcNode from, DcNode to, double startPower)
    {
        (this.line, this.position, baseMva, kaPerPu) = (line, position, point.BaseMva, from.KaPerPu);
        string element = names.Line(position, line);
        var label = new Label(element, "DC flow", Unit.Mw);
        double rating = line.RatingMw / baseMva;
        bool linear = !point.Formulation.HasVoltages;

        // In a linear point the current is the flow. Elsewhere only a rating of zero bounds the current itself.
        double bound = linear || rating == 0 ? rating : Open;
        current = point.AddUnknown(label, -bound, bound, startPower / from.Start);
        (fromPower, toPower) = linear ? (current, -current) : (from.Voltage * current, -(to.Voltage * current));
        from.Supply(-fromPower);
        to.Supply(-toPower);
        if (point.Kind == PointKind.LinearOptimization)
            return;

        // A linear power flow keeps Ohm's law, which divides the flows of a mesh and lets droops act.
        var drop = new Label(element, "voltage drop", Unit.Of("kV", from.Bus.BaseKv));
        point.AddEquation(drop, from.Voltage - to.Voltage, from.PerUnit(line.ResistanceOhm) * current);
        if (linear || rating is 0 or Open)
            return;

        // The sending end carries the most, so each end needs a limit only on what enters there.
        point.AddLimit(label, -Open, fromPower, rating);
        if (!names.IsLink)
            point.AddLimit(label, -Open, toPower, rating);
    }

    public DcLineResult Read(Solution solution) => new()
    {
        Row = position + 1,
        FromBus = line.FromBus,
        ToBus = line.ToBus,
        PFromMw = solution.Value(fromPower) * baseMva,
        PToMw = solution.Value(toPower) * baseMva,
        CurrentKa = solution.Value(current) * kaPerPu,
    };
}
