namespace PowerFlow.Core.Studies.LoadFlows;

/// <summary>
/// The moves of one round of a <see cref="BandLoop"/>. The regulators take turns on the linearized power flow, so each allows for what
/// the others do. The step that enters a band is taken only from a solved point, so stepped equipment ends where single steps would.
/// </summary>
/// <param name="regulators">All those of the loop, which the methods name by their places here.</param>
/// <param name="solved">Their quantities at the solved point.</param>
/// <param name="linearization">Of that point.</param>
/// <param name="tolerance">How far outside a band still counts as in it.</param>
internal sealed class MovePlan(Regulator[] regulators, double[] solved, Linearization linearization, double tolerance)
{
    private const int MostContinuousSweeps = 100;

    // The part of a gap that moves may close before the equations are solved again, and the part that a cautious move closes.
    private const double Trusted = 0.8;
    private const double Cautious = 0.25;
    private const double FarPu = 0.003;

    private readonly int[] rows = Array.ConvertAll(regulators, regulator => regulator.Row);
    private readonly Dictionary<Actuator, double[]> effects = [];
    private readonly Dictionary<Actuator, (double From, double To)> moves = [];
    private readonly double[] predicted = new double[solved.Length];
    private (int Variable, double Change)[] tangents = [];

    /// <summary>The regulators that move.</summary>
    public List<int> Moved { get; private set; } = [];

    /// <summary>Which way a setting moves: +1, -1, or 0 if it stays.</summary>
    public int Way(Actuator member) => moves.TryGetValue(member, out var move) ? Math.Sign(move.To - move.From) : 0;

    /// <summary>Plans afresh for some that are outside their bands, noting what hinders any. Returns whether one moves.</summary>
    public bool Make(int[] outside, bool cautious)
    {
        moves.Clear();
        solved.CopyTo(predicted, 0);
        Array.ForEach(outside, k => regulators[k].Hindrance = Hindrance.None);
        for (int sweep = 0, changes = 1; changes > 0 && (sweep == 0 || !cautious); sweep++)
        {
            changes = outside.Count(k => regulators[k].IsStepped
                ? Step(k)
                : sweep < MostContinuousSweeps && Slide(k, cautious ? Cautious : 1));
        }
        Moved = [.. outside.Where(k => regulators[k].Members.Any(moves.ContainsKey))];
        return Moved.Count > 0;
    }

    /// <summary>Moves the solved point as it would follow the moves that were applied.</summary>
    public void Predict(double[] values) => linearization.Predict(tangents, values);

    public void Apply()
    {
        tangents = [.. moves.SelectMany(move => move.Key.Tangent(move.Value.To - move.Value.From))];
        foreach (var (member, (_, to)) in moves)
            member.Setting = to;
    }

    public void Undo()
    {
        foreach (var (member, (from, _)) in moves)
            member.Setting = from;
    }

    /// <summary>Which way a regulator wants its quantity to go.</summary>
    private int Direction(int k) => Math.Sign(regulators[k].Gap(solved[k]));

    private bool Step(int k)
    {
        var regulator = regulators[k];
        double gap = regulator.Gap(predicted[k]);
        if (Math.Abs(gap) <= tolerance || Math.Sign(gap) != Direction(k) || Able(k, gap) is not [_, ..] able)
            return false;

        // Units whose steps differ in size keep abreast: one with coarse steps waits until the finest has gone half of such a step.
        double Travel((Actuator Member, int Way, double Next) unit) => unit.Way * (unit.Next - unit.Member.Item.Stored);
        double lead = able.Min(Travel);
        able.RemoveAll(unit => Travel(unit) - lead > 0.499 * Math.Abs(unit.Next - SettingOf(unit.Member)));

        double change = able.Sum(unit => EffectOf(unit.Member)[k] * (unit.Next - SettingOf(unit.Member)));
        if (regulator.Members.Any(moves.ContainsKey))
        {
            bool isFar = Math.Abs(gap) > 1.5 * Math.Abs(change)
                && Math.Abs(gap - change) > (1 - Trusted) * Math.Abs(regulator.Gap(solved[k]));
            if (!isFar || able.Exists(unit => Math.Abs(unit.Next - unit.Member.Setting) > unit.Member.Reach))
                return false;
        }
        else if (Math.Abs(regulator.Gap(predicted[k] + change)) >= Math.Abs(gap))
        {
            regulator.Hindrance = Hindrance.CoarseStep;
            return false;
        }
        able.ForEach(unit => Move(unit.Member, unit.Next));
        return true;
    }

    private bool Slide(int k, double fraction)
    {
        var regulator = regulators[k];
        double half = (regulator.Max - regulator.Min) / 2, inwards = regulator.AimsAtMiddle ? half : Math.Min(half, 10 * tolerance);

        // From afar it stops short, since what overshoots into the band stays there.
        if (Math.Abs(regulator.Gap(solved[k])) is var gap and > FarPu && half > 0 && !regulator.AimsAtMiddle)
            inwards = -(1 - Trusted) * gap;
        double wanted = (Direction(k) > 0 ? regulator.Min + inwards : regulator.Max - inwards) - predicted[k];

        // It may take back what it has planned, but it does not turn round because others have brought its quantity into the band.
        bool mayMove = Math.Sign(wanted) == Direction(k) || regulator.Members.Any(moves.ContainsKey);
        if (Math.Abs(wanted) <= tolerance / 10 || !mayMove || Able(k, wanted) is not [_, ..] able)
            return false;
        double level = fraction * Math.Abs(wanted) / able.Sum(unit => unit.Member.Weight * Math.Abs(EffectOf(unit.Member)[k]));
        bool moved = false;
        foreach (var (member, way, end) in able)
        {
            double now = SettingOf(member), next = now + way * level * member.Weight;
            next = Math.Clamp(way * (next - end) > 0 ? end : next, member.Setting - member.Reach, member.Setting + member.Reach);
            if (next != now)
                Move(member, next);
            moved |= next != now;
        }
        return moved;
    }

    /// <summary>The members that can change the quantity this way, with the way that each must go and how far it can at one go.</summary>
    private List<(Actuator Member, int Way, double Next)> Able(int k, double wanted)
    {
        List<(Actuator, int, double)> able = [];
        bool anyEffect = false;
        foreach (var member in regulators[k].Members)
        {
            double effect = EffectOf(member)[k];
            if (!(Math.Abs(effect) >= member.LeastEffect))
                continue;
            anyEffect = true;
            int way = Math.Sign(effect * wanted);
            if (member.Next(SettingOf(member), way) is double next)
                able.Add((member, way, next));
        }
        if (able.Count == 0)
            regulators[k].Hindrance = anyEffect ? Hindrance.Limit : Hindrance.NoEffect;
        return able;
    }

    private void Move(Actuator member, double setting)
    {
        double[] effect = EffectOf(member);
        double change = setting - SettingOf(member);
        for (int k = 0; k < predicted.Length; k++)
            predicted[k] += effect[k] * change;
        moves[member] = (member.Setting, setting);
    }

    private double SettingOf(Actuator member) => moves.TryGetValue(member, out var move) ? move.To : member.Setting;

    private double[] EffectOf(Actuator member) =>
        effects.TryGetValue(member, out double[]? effect) ? effect : effects[member] = linearization.Effect(member.Tangent(1), rows);
}
