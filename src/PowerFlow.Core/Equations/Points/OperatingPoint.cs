using PowerFlow.Core.Equations;

namespace PowerFlow.Core.Modeling;

/// <summary>
/// One state of the network, such as an hour or the grid after an outage, as variables and equations in a <see cref="Modeling.Model"/>.
/// Devices and constraints add themselves to it. Power is per unit of <see cref="BaseMva"/> and angles are in radians. Not thread-safe.
/// </summary>
public sealed partial class OperatingPoint
{
    private readonly Dictionary<object, object> shared = [];

    /// <summary>Builds the whole point, devices included. The network must have passed the study's checks.</summary>
    internal OperatingPoint(Model model, Network network, PointSettings settings)
    {
        (Model, Network, Settings) = (model, network, settings);
        Formulation = settings.Formulation ?? (Kind == PointKind.LinearOptimization ? GridFormulation.Linear
            : model.IsRelaxation ? ConeFormulation.Instance
            : GridFormulation.Polar);
        Start = settings.Start ?? StartingVoltages.Flat(network);
        Regulation = new Regulation(this);
        Outputs = new Outputs(network);
        Slack = Kind == PointKind.LoadFlow ? new SlackBuses(network) : null;
        Reserve();
        var passage = model.BeginPassage();
        Buses = new BusEquations(this);
        Decisions = new Decisions(this);
        Branches = new BranchEquations(this);
        if (Slack is null)
            Dispatch.AddTo(this);
        else
            Schedule.AddTo(this, Slack);
        Readers = [.. network.Devices.Select(AddDevice)];
        Slack?.ThrowIfAnyIslandLacksOne();
        Regulation.Finish();
        equipment = (model.End(passage), tracked.Count, Warnings.Count);
        Demands = new DemandEquations(this);
    }

    /// <summary>The model that holds this point, and any other points of the same study.</summary>
    public Model Model { get; }

    /// <summary>The network in this state: after an outage, without the element that is lost.</summary>
    public Network Network { get; private set; }

    /// <summary>The base of per-unit power, in MVA.</summary>
    public double BaseMva => Network.BaseMva;

    /// <summary>Which equations the point is made of.</summary>
    public PointKind Kind => Settings.Kind;

    /// <summary>How its voltages and flows are written down.</summary>
    public GridFormulation Formulation { get; }

    /// <summary>The 0-based period of a horizon; 0 without one.</summary>
    public int PeriodIndex => Settings.Period;

    /// <summary>The length of its period, in hours; 1 without a horizon.</summary>
    public double Hours => Settings.Hours;

    /// <summary>The name of the outage that this point stands for, or null for the intact grid.</summary>
    public string? Outage => Settings.Outage;

    /// <summary>Whether stored voltages are to be ignored when choosing first guesses.</summary>
    public bool IsFlatStart => !Start.IsStored;

    /// <summary>Whether a power flow was asked to respect reactive limits.</summary>
    public bool EnforcesReactiveLimits => Settings.EnforcesReactiveLimits;

    internal PointSettings Settings { get; }

    internal StartingVoltages Start { get; }

    internal BusEquations Buses { get; }

    internal BranchEquations Branches { get; }

    internal DemandEquations Demands { get; private set; }

    internal Outputs Outputs { get; }

    internal DeviceReader[] Readers { get; }

    internal List<PointInput> DeviceInputs { get; } = [];

    internal List<string> Warnings { get; } = [];

    /// <summary>The cost per hour.</summary>
    internal Expr Cost => SourceCost + DeviceCost + ScarcityCost;

    /// <summary>The part of the cost that comes from generators, pools and transfers.</summary>
    internal Expr SourceCost { get; set; } = 0;

    internal Expr DeviceCost { get; private set; } = 0;

    /// <summary>Adds to this point's cost per hour. Power flows and outage copies have no cost.</summary>
    public void AddCost(Expr perHour)
    {
        ArgumentNullException.ThrowIfNull(perHour);
        if (Settings.HasCost && Kind != PointKind.LoadFlow)
            DeviceCost += perHour;
    }

    /// <summary>A forecast as this point sees it: scaled for the period, then as the study adjusts it, perhaps by a variable.</summary>
    /// <param name="kind">What it is.</param>
    /// <param name="element">The name by which the study knows it, usually the device's.</param>
    /// <param name="nominal">The forecast, in MW or per MWh.</param>
    /// <returns>A value in the same unit.</returns>
    public Expr Input(InputKind kind, string element, double nominal) =>
        Input(new PointInput { Kind = kind, Element = element, Nominal = nominal });

    /// <summary>
    /// The one object of this point with an equal key, made on first use: how devices share a node, or a coupling finds their variables.
    /// </summary>
    public T Shared<T>(object key, Func<T> create)
        where T : class
    {
        ArgumentNullException.ThrowIfNull(create);
        if (!shared.TryGetValue(key, out object? value))
            shared[key] = value = create();
        return (T)value;
    }

    /// <summary>The object that <see cref="Shared"/> holds under an equal key, or null.</summary>
    public T? Find<T>(object key)
        where T : class => (T?)shared.GetValueOrDefault(key);

    /// <summary>Adds a warning to the result. It may also be called from a <see cref="DeviceReader"/>.</summary>
    public void Warn(string message)
    {
        ArgumentException.ThrowIfNullOrEmpty(message);
        if (!Warnings.Contains(message))
            Warnings.Add(message);
    }

    internal Expr Input(PointInput input)
    {
        double nominal = input.Nominal * input.Kind switch
        {
            InputKind.Wind => Settings.WindFactor,
            InputKind.Load => Settings.LoadFactor,
            InputKind.Price => Settings.PriceFactor,
            InputKind.Generation when input.Element is null => 1,
            _ => throw new ArgumentOutOfRangeException(nameof(input), input.Kind, "Not a kind of input that a device can take."),
        };
        input = input with { Nominal = nominal };
        if (input.Element is not null || input.Kind == InputKind.Generation)
            DeviceInputs.Add(input);
        if (Settings.Adjust is null)
            return nominal;
        AdjustedInputs.Add((input, Settings.Adjust(input)));
        return AdjustedInputs[^1].Value;
    }

    /// <summary>Growing lists would otherwise be half of what a point allocates. The counts are estimates, with room for devices.</summary>
    private void Reserve()
    {
        const int PerDevice = 40;
        int perNode = Formulation.HasVoltages ? 2 : 1, buses = Network.Buses.Length;
        int forDevices = PerDevice * (Network.Devices.Length + 1), others = perNode * Network.Generators.Length + forDevices;
        int limitRows = Kind == PointKind.LoadFlow ? 0 : (perNode + 1) * Network.Branches.Length;
        Model.Reserve(perNode * buses + others, perNode * buses + limitRows + forDevices, linearTerms: others + forDevices);
        tracked.Capacity = Kind == PointKind.LoadFlow ? 0 : others;
    }
}
