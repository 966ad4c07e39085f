using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>A DC line in one operating point.</summary>
internal sealed class DcLineModel
{
    private readonly DcLine line;
    private readonly int position;
    private readonly double baseMva, kaPerPu;
    private readonly Variable current;
    private readonly Expr fromPower, toPower;

    public DcLineModel(OperatingPoint point, DcLine line, int position, DcNames names, DcNode from, DcNode to, double startPower)
    {
        (this.line, this.position, baseMva, kaPerPu) = (line, position, point.BaseMva, from.KaPerPu);
        var conductor = new Conductor(
            names.Line(position, line), from, to, from.PerUnit(line.ResistanceOhm), line.RatingMw / baseMva, IsOneWay: names.IsLink);
        (current, fromPower, toPower) = DcFormulation.Of(point).AddLine(point, conductor, startPower / from.Start);
        from.Supply(-fromPower);
        to.Supply(-toPower);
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
