using System.Collections.Immutable;
using PowerFlow.Core.Modeling;
using PowerFlow.Core.Results;
using static System.FormattableString;

namespace PowerFlow.Core;

/// <summary>
/// The state of one operating point, from a power flow or an optimisation. Elements that are out of service are left out.
/// Immutable and safe to share between threads.
/// </summary>
public sealed partial class GridState
{
    private readonly Lazy<ImmutableArray<BusResult>> buses;
    private readonly Lazy<ImmutableArray<GeneratorResult>> generators;
    private readonly Lazy<ImmutableArray<BranchResult>> branches;
    private readonly Lazy<ImmutableArray<BindingLimit>> bindingLimits;
    private readonly Lazy<ImmutableArray<ResultTable>> tables;

    private GridState(OperatingPoint point, Solution solution, double objectiveWeight, IEnumerable<OperatingPoint> copies)
    {
        HasPrices = solution.HasMultipliers;
        point.ObjectiveWeight = HasPrices ? objectiveWeight : double.NaN;
        var reader = new StateReader(point, solution, copies);
        (Network, IsLinear) = (point.Network, !point.Formulation.HasVoltages);
        (buses, generators, branches) = (new(reader.Buses), new(reader.Generators), new(reader.Branches));
        (Pools, Transfers) = (reader.Pools, reader.Transfers);
        (ShedLoads, Reserves) = (reader.ShedLoads, [.. point.Reserves.Select(reserve => new ReserveResult(reserve, solution))]);
        Controls = ControlResult.Of(point, solution);
        Devices = [.. point.Readers.Select(read => read(solution))];
        bindingLimits = new(Results.BindingLimits.Of(point, solution, objectiveWeight));
        (CostPerHour, Memo) = (reader.CostPerHour, StateMemo.Of(point, solution));
        (Warnings, DeviceInputs) = ([.. point.Warnings], [.. point.DeviceInputs]);
        tables = new(() => StateTables.Of(this));
    }

    /// <summary>The network that was solved.</summary>
    public Network Network { get; }

    /// <summary>Whether it has nodal and shadow prices. After a power flow or a failed optimisation they are all NaN.</summary>
    public bool HasPrices { get; }

    /// <summary>Whether it comes from the linear model, in which voltages are 1 p.u. and nothing reactive flows.</summary>
    public bool IsLinear { get; }

    /// <summary>The buses in service, in the network's order.</summary>
    public ImmutableArray<BusResult> Buses => buses.Value;

    /// <summary>The running generators, by rising row.</summary>
    public ImmutableArray<GeneratorResult> Generators => generators.Value;

    /// <summary>The closed AC branches, by rising row.</summary>
    public ImmutableArray<BranchResult> Branches => branches.Value;

    /// <summary>The pools, by rising row.</summary>
    public ImmutableArray<PoolResult> Pools { get; }

    /// <summary>The running transfers, by rising row.</summary>
    public ImmutableArray<TransferResult> Transfers { get; }

    /// <summary>The tap changers, shunts and area generators that were free to move. <see cref="Network"/> has them as they were.</summary>
    public ImmutableArray<ControlResult> Controls { get; }

    /// <summary>One result for each of the network's devices, in the same order.</summary>
    public ImmutableArray<IDeviceResult> Devices { get; }

    /// <summary>The forecasts of uncertain generators and those that devices declared, which a study may treat as uncertain.</summary>
    public ImmutableArray<PointInput> DeviceInputs { get; }

    /// <summary>The limits that bind, the most costly per unit of the model first.</summary>
    public ImmutableArray<BindingLimit> BindingLimits => bindingLimits.Value;

    /// <summary>The cost per hour. In a power flow, that of the generators, pools and transfers that have one.</summary>
    public double CostPerHour { get; }

    /// <summary>What devices and controls had to remark about this state.</summary>
    public ImmutableArray<string> Warnings { get; }

    /// <summary>The load served, in MW.</summary>
    public double LoadMw => Buses.Sum(bus => bus.LoadMw);

    /// <summary>The generators' output, in MW.</summary>
    public double GenerationMw => Generators.Sum(generator => generator.PMw);

    /// <summary>The active power lost in AC branches and transfers, in MW. Devices report their own losses.</summary>
    public double LossMw => Branches.Sum(branch => branch.LossMw) + Transfers.Sum(transfer => transfer.LossMw);

    /// <summary>Everything as tables: buses, generators, branches, pools, transfers, any controls, devices, and binding limits.</summary>
    public ImmutableArray<ResultTable> Tables => tables.Value;

    internal StateMemo Memo { get; }

    /// <summary>The bus with this number.</summary>
    /// <exception cref="InputException">There is none, or it is out of service.</exception>
    public BusResult Bus(int id) => Find(Buses, Network.PositionOf(id), bus => Network.PositionOf(bus.Id), "bus", id);

    /// <summary>The generator in a 1-based row.</summary>
    /// <exception cref="InputException">There is none, or it is not running.</exception>
    public GeneratorResult Generator(int row) => Find(Generators, row, generator => generator.Row, "generator", row);

    /// <summary>The branch in a 1-based row.</summary>
    /// <exception cref="InputException">There is none, or it is open.</exception>
    public BranchResult Branch(int row) => Find(Branches, row, branch => branch.Row, "branch", row);

    /// <summary>The result of the device with this name.</summary>
    /// <exception cref="InputException">There is none of this name and type.</exception>
    public T Device<T>(string name)
        where T : class, IDeviceResult =>
        DevicesOf<T>().FirstOrDefault(device => device.Name == name)
        ?? throw new InputException(Network.Name, $"there is no device '{name}' with a result of this type");

    /// <summary>The results of all devices of one type.</summary>
    public ImmutableArray<T> DevicesOf<T>()
        where T : IDeviceResult => [.. Devices.OfType<T>()];

    /// <summary>
    /// The network with this state stored in it: voltages, loads, outputs, set-points, taps and shunts. Its power flow gives this state.
    /// </summary>
    public Network ToNetwork() => SolvedNetwork.Of(this);

    /// <summary>
    /// Writes each of the <see cref="Tables"/> that has rows to a CSV file of its name. A failed write leaves the earlier file whole.
    /// </summary>
    /// <param name="folder">Where to; it is created if need be.</param>
    /// <exception cref="InputException">A file cannot be written.</exception>
    public void SaveCsv(string folder) => Tables.SaveCsv(folder);

    /// <summary>Takes the state out of a point, keeping neither the point nor its model.</summary>
    /// <param name="point">The point.</param>
    /// <param name="solution">The solution of its model.</param>
    /// <param name="objectiveWeight">
    /// How much the objective rises with the point's cost per hour; every multiplier is divided by it.
    /// </param>
    /// <param name="copies">Points with the same load, whose multipliers add to the nodal prices.</param>
    internal static GridState Read(
        OperatingPoint point, Solution solution, double objectiveWeight = 1, IEnumerable<OperatingPoint>? copies = null) =>
        new(point, solution, objectiveWeight, copies ?? []);

    private T Find<T>(ImmutableArray<T> sorted, int key, Func<T, int> keyOf, string kind, int number)
    {
        for (int low = 0, high = sorted.Length - 1; low <= high;)
        {
            int middle = (low + high) / 2, found = keyOf(sorted[middle]);
            if (found == key)
                return sorted[middle];
            (low, high) = found < key ? (middle + 1, high) : (low, middle - 1);
        }
        throw new InputException(Network.Name, Invariant($"there is no {kind} {number} in service"));
    }
}
