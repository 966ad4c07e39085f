using PowerFlow.Core.Memory;
using PowerFlow.Core.Modeling;

namespace PowerFlow.Core.Equations;

/// <summary>Collects who holds what in a power flow, and turns it into <see cref="Control"/>s once every device has spoken.</summary>
internal sealed class Regulation(OperatingPoint point)
{
    private const double Open = double.PositiveInfinity;

    private readonly Model model = point.Model;
    private readonly LeasedList<HeldVoltage> voltages = new(point.Model.Lease);

    // By variable. The first holder of a voltage sets its target; few have others.
    private readonly Dictionary<int, List<Holder>> laterHolders = [];
    private bool[] isHeld = [];
    private readonly Dictionary<int, (Holder Lowest, Holder Highest)> lastOfLevel = [];

    // The voltages whose holders have joined those of another.
    private readonly HashSet<int> yielded = [];

    /// <summary>The controls that have a limit.</summary>
    public List<Control> Controls { get; } = [];

    public bool Holds(int voltage) => (uint)voltage < isHeld.Length && isHeld[voltage];

    public void Hold(Expr quantity, double target, Variable by, ControlEffect effect)
    {
        int acting = model.Rows.IndexOf(by);
        if (!point.Formulation.HasVoltages && quantity.TryGetConstant(out _))
            Idle(acting);
        else
            Add(StandIn(quantity, target), target, acting, model.Lower[acting], model.Upper[acting], effect);
    }

    /// <summary>The injection's limits are its bounds now. Its share counts against those of the node's other holders.</summary>
    public void HoldVoltage(int voltage, double target, int injection, double share)
    {
        if (!point.Formulation.HasVoltages)
        {
            Idle(injection);
            return;
        }
        var holder = point.EnforcesReactiveLimits
            ? new Holder(injection, target, share, model.Lower[injection], model.Upper[injection])
            : new Holder(injection, target, share, -Open, Open);
        if (Holds(voltage))
        {
            if (!laterHolders.TryAdd(voltage, [holder]))
                laterHolders[voltage].Add(holder);
            return;
        }
        if (voltage >= isHeld.Length)
            Array.Resize(ref isHeld, Math.Max(model.VariableCount, 2 * isHeld.Length));
        (isHeld[voltage], model.Start[voltage]) = (true, target);
        voltages.Add(new(voltage, target, holder));
    }

    /// <summary>The variables that stand at a limit.</summary>
    public IEnumerable<(int Variable, int Side, double Value)> Stops()
    {
        foreach (var control in Controls.Where(control => control.Side != 0))
        {
            if (!lastOfLevel.TryGetValue(control.Acting, out var last))
                yield return (control.Acting, control.Side, control.ActiveLimit);
            else if (control.Side > 0)
                yield return (last.Highest.Injection, control.Side, last.Highest.Max);
            else
                yield return (last.Lowest.Injection, control.Side, last.Lowest.Min);
        }
    }

    /// <summary>After <see cref="Finish"/>, each voltage that is regulated, with those that hold it.</summary>
    public IEnumerable<(int Voltage, double Target, Holder[] Holders)> Regulated() =>
        from held in voltages.Span.ToArray()
        where !yielded.Contains(held.Voltage)
        select (held.Voltage, held.Target, (Holder[])[held.First, .. laterHolders.GetValueOrDefault(held.Voltage, [])]);

    public void Finish()
    {
        if (voltages.Count > 1)
            JoinAcrossJumpers();
        foreach (var (voltage, target, first) in voltages.Span)
        {
            if (yielded.Contains(voltage))
                continue;
            if (!laterHolders.TryGetValue(voltage, out var later))
            {
                Add(voltage, target, first.Injection, first.Min, first.Max, ControlEffect.Raises);
                continue;
            }
            Holder[] holders = [first, .. later];
            Share(voltage, target, holders);
            if (later.Exists(holder => SetPoints.Differ(holder.Target, target)))
                SetPoints.Warn(point, point.NameOfVariable(voltage)!, holders.Select(holder => (NameOf(holder), holder.Target)), target);
        }
    }

    /// <summary>
    /// Set-points that differ across a jumper would drive more reactive power round than any plant has. Their holders then share one
    /// voltage, that of a reference bus or else the first.
    /// </summary>
    private void JoinAcrossJumpers()
    {
        var nodes = Jumpers.Of(point);
        if (nodes.Count == 0)
            return;
        HashSet<int> references = [.. point.Outputs.Plants.Where(plant => point.Slack!.IsReference[plant.Bus]).Select(p => p.Variable)];
        foreach (var node in voltages.Span.ToArray().Where(held => nodes.ContainsKey(held.Voltage)).GroupBy(held => nodes[held.Voltage]))
        {
            var leader = node.FirstOrDefault(held => references.Contains(held.First.Injection), node.First());
            foreach (var (voltage, target, first) in node)
            {
                double scheduled = Math.Abs(model.Start[first.Injection]) + Math.Abs(model.Start[leader.First.Injection]);
                if (node.Key.Allows(voltage, leader.Voltage, target - leader.Target, scheduled))
                    continue;
                laterHolders.TryAdd(leader.Voltage, []);
                laterHolders[leader.Voltage].AddRange([first, .. laterHolders.GetValueOrDefault(voltage, [])]);
                yielded.Add(voltage);
                model.Start[voltage] = leader.Target;
            }
        }
    }

    private string NameOf(Holder holder) => point.Outputs.Plants.Find(plant => plant.Variable == holder.Injection) is { } plant
        ? plant.Members[^1].Name
        : point.NameOfVariable(holder.Injection) ?? "a device";

    /// <summary>
    /// A common level holds the voltage, and each holder follows it in proportion to its share until its own limit.
    /// The last one to reach a limit hands that limit to the level, or nothing would be left to determine the level.
    /// </summary>
    private void Share(int voltage, double target, Holder[] holders)
    {
        Holder lowest = holders.MinBy(holder => holder.Min / holder.Share), highest = holders.MaxBy(holder => holder.Max / holder.Share);
        double start = holders.Sum(holder => model.Start[holder.Injection]) / holders.Sum(holder => holder.Share);
        var level = model.AddVariable(-Open, Open, start);
        lastOfLevel[level.Index] = (lowest, highest);
        Add(voltage, target, level.Index, lowest.Min / lowest.Share, highest.Max / highest.Share, ControlEffect.Raises);
        foreach (var holder in holders)
        {
            int lag = StandIn(model.VariableAt(holder.Injection) - holder.Share * level, 0);
            double min = holder == lowest ? -Open : holder.Min, max = holder == highest ? Open : holder.Max;
            Add(lag, 0, holder.Injection, min, max, ControlEffect.Raises);
        }
    }

    /// <summary>The linear model has no voltage and no reactive power to hold.</summary>
    private void Idle(int acting) => model.Lower[acting] = model.Upper[acting] = Math.Clamp(0, model.Lower[acting], model.Upper[acting]);

    /// <summary>A variable that equals the quantity, so that holding and letting go are only a matter of bounds.</summary>
    private int StandIn(Expr quantity, double start)
    {
        var variable = model.AddVariable(-Open, Open, start);
        model.AddEquation(quantity, variable);
        return variable.Index;
    }

    private void Add(int held, double target, int acting, double min, double max, ControlEffect effect)
    {
        Control.Exchange(model, held, target, acting);
        if (min > -Open || max < Open)
            Controls.Add(new Control(held, target, acting, min, max, effect));
    }

    internal readonly record struct Holder(int Injection, double Target, double Share, double Min, double Max);

    private readonly record struct HeldVoltage(int Voltage, double Target, Holder First);
}
