using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Formats.Matpower.Writing;

/// <summary>
/// The columns that a solved case appends to its tables: flows and, after an optimisation, multipliers. Zero for what is off.
/// </summary>
internal sealed class ResultColumns
{
    private readonly GridState state;
    private readonly Dictionary<int, BusResult> buses;
    private readonly Dictionary<int, BranchResult> branches;
    private readonly Dictionary<(Type Kind, int Position, string Quantity, LimitSide Side), double> shadowPrices = [];

    public ResultColumns(GridState state)
    {
        this.state = state;
        buses = state.Buses.ToDictionary(bus => bus.Id);
        branches = state.Branches.ToDictionary(branch => branch.Row - 1);
        foreach (var limit in state.BindingLimits)
            shadowPrices[(limit.Source.Owner.GetType(), limit.Source.Position, limit.Quantity, limit.Side)] = limit.ShadowPrice;
    }

    public double CostPerHour => state.CostPerHour;

    public bool HasPrices => state.HasPrices;

    public string BusColumns => HasPrices ? " lam_P lam_Q mu_Vmax mu_Vmin" : "";

    public string GeneratorColumns => HasPrices ? " mu_Pmax mu_Pmin mu_Qmax mu_Qmin" : "";

    public string BranchColumns => HasPrices ? " Pf Qf Pt Qt mu_Sf mu_St mu_angmin mu_angmax" : " Pf Qf Pt Qt";

    public string TransferColumns => HasPrices ? " mu_Pmin mu_Pmax mu_QminF mu_QmaxF mu_QminT mu_QmaxT" : "";

    public double[] OfBus(int position)
    {
        var bus = buses.GetValueOrDefault(state.Network.Buses[position].Id);
        return HasPrices ? [bus?.PricePerMwh ?? 0, bus?.PricePerMvarh ?? 0, .. UpperAndLower<Bus>(position, Quantities.Voltage)] : [];
    }

    /// <param name="position">The row in the gen table, from 0, where the pools follow the generators.</param>
    /// <param name="firstPool">The row of the first pool.</param>
    public double[] OfGenerator(int position, int firstPool)
    {
        int pool = position - firstPool;
        return !HasPrices ? [] : pool < 0 ? OfSupply<Generator>(position) : OfSupply<Pool>(pool);
    }

    public double[] OfBranch(int position)
    {
        double[] flows = branches.TryGetValue(position, out var b) ? [b.PFromMw, b.QFromMvar, b.PToMw, b.QToMvar] : new double[4];

        // The linear model has one flow, whose two limits MATPOWER reports as those of the two ends.
        return !HasPrices ? flows :
        [
            .. flows,
            Price<Branch>(position, Quantities.FromFlow, LimitSide.Upper) + Price<Branch>(position, Quantities.Flow, LimitSide.Upper),
            Price<Branch>(position, Quantities.ToFlow, LimitSide.Upper) + Price<Branch>(position, Quantities.Flow, LimitSide.Lower),
            .. LowerAndUpper<Branch>(position, Quantities.AngleDifference),
        ];
    }

    public double[] OfTransfer(int position) => !HasPrices ? [] :
    [
        .. LowerAndUpper<Transfer>(position, Quantities.ActivePower),
        .. LowerAndUpper<Transfer>(position, Quantities.FromReactivePower),
        .. LowerAndUpper<Transfer>(position, Quantities.ToReactivePower),
    ];

    private double[] OfSupply<T>(int position) =>
        [.. UpperAndLower<T>(position, Quantities.ActivePower), .. UpperAndLower<T>(position, Quantities.ReactivePower)];

    private double[] UpperAndLower<T>(int position, string quantity) =>
        [Price<T>(position, quantity, LimitSide.Upper), Price<T>(position, quantity, LimitSide.Lower)];

    private IEnumerable<double> LowerAndUpper<T>(int position, string quantity) => Enumerable.Reverse(UpperAndLower<T>(position, quantity));

    private double Price<T>(int position, string quantity, LimitSide side) =>
        shadowPrices.GetValueOrDefault((typeof(T), position, quantity, side));
}
