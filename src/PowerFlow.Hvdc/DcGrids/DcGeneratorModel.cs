using PowerFlow.Common;
using PowerFlow.Core.Modeling;
using PowerFlow.Hvdc.Stations;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>A DC generator in one operating point.</summary>
internal sealed class DcGeneratorModel
{
    private readonly DcGenerator generator;
    private readonly int position;
    private readonly double baseMva;
    private readonly Variable output;

    public DcGeneratorModel(OperatingPoint point, DcGenerator generator, int position, string element, DcNode node, double start)
    {
        (this.generator, this.position, baseMva) = (generator, position, point.BaseMva);
        output = point.AddUnknown(
            new Label(element, "active power", Unit.Mw), generator.PMinMw / baseMva, generator.PMaxMw / baseMva, start);
        node.Supply(output);
        var cost = Formulas.Polynomial<Symbol>(generator.Cost.Coefficients.AsSpan(), output, baseMva).Value;
        point.AddCost(Formulas.IsConvexQuadratic(generator.Cost.Coefficients.AsSpan()) ? cost : point.Model.Relax(cost));
        point.AddSetpoint(new Label(element, "power order", Unit.Mw), output, !generator.Control.SetsVoltage);
        point.AddSetpoint(new Label(element, "DC voltage order", Unit.Pu), node.Voltage, generator.Control.SetsVoltage);
        if (point.Kind == PointKind.LoadFlow)
            DcOrder.Add(point, element, generator.Control, node, output, output, output);
    }

    public DcGeneratorResult Read(Solution solution) =>
        new() { Row = position + 1, DcBus = generator.DcBus, PMw = solution.Value(output) * baseMva };
}
