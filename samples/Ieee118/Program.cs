using System.Globalization;
using Ieee118;
using PowerFlow.Core;
using PowerFlow.Igdt;

if (args.Length != 1)
{
    Console.Error.WriteLine("usage: Ieee118 PATH/case118.m   (the file comes with MATPOWER)");
    return 2;
}

CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
try
{
    Network case118 = Network.Load(args[0]);
    OptimalPowerFlow lcc = Reconstruction.Build(case118, Reconstruction.Lcc).OptimalPowerFlow();
    OptimalPowerFlow vsc = Reconstruction.Build(case118, Reconstruction.Vsc).OptimalPowerFlow();

    OpfResult baseCase = lcc.Solve();
    InfoGap averse = lcc.RiskAverse(Paper.Tolerance).WithBase(baseCase), seeking = lcc.RiskSeeking(Paper.Tolerance).WithBase(baseCase);
    InfoGapResult robust = averse.Solve(), hopeful = seeking.Solve();
    if (new[] { robust, hopeful }.FirstOrDefault(result => !result.IsSolved) is { } unsolved)
    {
        Console.Error.WriteLine(unsolved.Message);
        return 1;
    }

    GridState[] states = [baseCase.State, robust.Dispatch.State, hopeful.Dispatch.State];
    Report.Inputs();
    Report.Headline(robust, hopeful, states);
    Report.Farms("Tables I, IV and V: the farms", Paper.Schedules, states);
    Report.Units(states);
    Report.Farms("Table III: the LCC links (r: rectifier, i: inverter)", Paper.Links, states);

    Design[] designs = [new("LCC", lcc), new("VSC", vsc)];
    Report.Technologies(averse.Compare(designs), seeking.Compare(designs), vsc.RiskAverse(Paper.Tolerance).Solve());
    return 0;
}
catch (InputException error)
{
    Console.Error.WriteLine(error.Message);
    return 2;
}
