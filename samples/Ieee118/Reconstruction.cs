using System.Globalization;
using PowerFlow.Core;
using PowerFlow.Hvdc;

namespace Ieee118;

/// <summary>A thermal unit: its fitted or assumed data, and the paper's dispatch in the base, risk-averse and risk-seeking cases.</summary>
internal sealed record Unit(int Bus, double PMinMw, double PMaxMw, CostCurve Cost, string Basis, double[] PaperMw);

/// <summary>The paper's study, rebuilt from MATPOWER's case118. The authors' own data sheet is not available.</summary>
internal static class Reconstruction
{
    public static Unit[] Units { get; } = [.. File.ReadLines(Path.Combine(AppContext.BaseDirectory, "units.csv")).Skip(1).Select(ReadUnit)];

    public static LccLink Lcc { get; } = new()
    {
        RatingMw = 1000,
        ResistanceOhm = 20,
        DcMinKv = 450,
        DcMaxKv = 550,
        AcKv = 220,
        QMinMvar = 0,
        QMaxMvar = 600,
        Bridges = 4,
        CommutationResistanceOhm = 6,
        TapMin = 0.4,
        TapMax = 0.55,
        AngleMinDeg = 4.5837,
        AngleMaxDeg = 30,
        FilterMvar = 18,
        CompensatorMinMvar = -500,
        CompensatorMaxMvar = 500,
    };

    public static VscLink Vsc { get; } = new()
    {
        RatingMw = 1000,
        ResistanceOhm = 20,
        DcMinKv = 450,
        DcMaxKv = 550,
        AcKv = 220,
        QMinMvar = -500,
        QMaxMvar = 500,
        CouplingResistancePu = 0.0002,
        CouplingReactancePu = 0.015,
    };

    public static Network Build(Network case118, HvdcLink link)
    {
        if (!case118.Generators.Select(generator => generator.Bus).SequenceEqual(Units.Select(unit => unit.Bus)))
            throw new InputException(case118.Name, "this is not the IEEE 118-bus case: its generators are at other buses");

        return case118
            .WithBranches((branch, _) => branch with { TapRatio = 1 })
            .WithBuses(bus => bus with { ShuntMw = 0, ShuntMvar = 0 })
            .WithGenerators((generator, row) => WithData(generator, Units[row - 1]))
            .ScaleLoad(1.2)
            .AddPool(new Pool { Bus = 69, PricePerMwh = 40, PMaxMw = 500, QMinMvar = -300, QMaxMvar = 300 })
            .AddWindFarm("WF-1", bus: 25, capacityMw: 1000, forecastMw: 800, Connect)
            .AddWindFarm("WF-2", bus: 90, capacityMw: 1000, forecastMw: 800, Connect);

        WindFarm Connect(WindFarm farm) => farm.Via(link) with { StepUpReactancePu = 0.02 };
    }

    private static Generator WithData(Generator generator, Unit unit) =>
        generator with { PMinMw = unit.PMinMw, PMaxMw = unit.PMaxMw, Cost = unit.Cost };

    private static Unit ReadUnit(string line)
    {
        string[] cells = line.Split(',');
        var cost = CostCurve.Quadratic(Cell(3), Cell(4), Cell(5));
        return new Unit((int)Cell(0), Cell(1), Cell(2), cost, cells[6], [Cell(7), Cell(8), Cell(9)]);

        double Cell(int column) => double.Parse(cells[column], CultureInfo.InvariantCulture);
    }
}
