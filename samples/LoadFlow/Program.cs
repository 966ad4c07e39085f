// A power flow on a MATPOWER or PSS/E file, or on the built-in sample:
//   dotnet run --project samples/LoadFlow -- case118.m
using PowerFlow.Core;
using PowerFlow.Hvdc;

try
{
    Network grid = args is [var path] ? AcDcCase.Load(path) : SampleGrids.Coastal();
    LoadFlowResult flow = grid.LoadFlow().WithReactiveLimits().Solve();
    foreach (string warning in flow.Warnings)
        Console.Error.WriteLine($"warning: {warning}");
    if (!flow.IsSolved)
    {
        Console.WriteLine($"{grid.Name} has no power flow that could be found:");
        foreach (Cause cause in flow.Diagnosis)
            Console.WriteLine($"  {cause.Message}");
        return 1;
    }

    GridState state = flow.State;
    Console.WriteLine($"{grid}; {state.LossMw:F1} MW of AC losses after {flow.Iterations} iterations");
    Console.WriteLine("Lowest voltages:");
    foreach (BusResult bus in state.Buses.OrderBy(bus => bus.VmPu).Take(5))
        Console.WriteLine($"  bus {bus.Id}: {bus.VmPu:F4} p.u. at {bus.VaDeg:F2} degrees");
    Console.WriteLine("Largest flows:");
    foreach (BranchResult branch in state.Branches.OrderByDescending(branch => branch.FlowMva).Take(5))
        Console.WriteLine($"  branch {branch.FromBus}-{branch.ToBus}: {branch.FlowMva:F1} MVA");
    foreach (BindingLimit limit in state.BindingLimits)
        Console.WriteLine(limit);
    return 0;
}
catch (InputException error)
{
    foreach (InputProblem problem in error.Problems)
        Console.Error.WriteLine(problem);
    return 2;
}
