using PowerFlow.Core.Grid;

namespace PowerFlow.Core.Equations;

/// <summary>
/// The sources at one bus that regulate a voltage together in a power flow. They share one variable for their reactive power.
/// </summary>
internal sealed class Plant(int bus, Plant.Member first)
{
    // Nearly every plant has one member, and then needs no list.
    private List<Member>? several;

    /// <summary>The position of its own bus.</summary>
    public int Bus { get; } = bus;

    /// <summary>The position of the bus that it holds. The last member decides this and the target.</summary>
    public int RegulatedBus { get; private set; } = first.RegulatedBus;

    public double TargetPu { get; private set; } = first.TargetPu;

    /// <summary>Whether its members were set to hold different buses or different voltages.</summary>
    public bool IsAtOdds { get; private set; }

    /// <summary>Its weight against other plants that hold the same bus.</summary>
    public double Share { get; set; } = 1;

    public int Variable { get; set; }

    /// <summary>The sums of the members' limits and stored outputs, in p.u.</summary>
    public (double Min, double Max, double Stored) Total { get; private set; } = (first.Min, first.Max, first.Stored);

    public IReadOnlyList<Member> Members => several ?? [first];

    public void Add(Member member)
    {
        (several ??= [first]).Add(member);
        IsAtOdds |= member.RegulatedBus != RegulatedBus || SetPoints.Differ(member.TargetPu, TargetPu);
        (RegulatedBus, TargetPu) = (member.RegulatedBus, member.TargetPu);
        Total = (Total.Min + member.Min, Total.Max + member.Max, Total.Stored + member.Stored);
    }

    /// <summary>
    /// Puts every member at the same fraction of its range. An open limit is replaced by one just wide enough for the given total,
    /// and members with no range at all share the excess equally.
    /// </summary>
    public void Distribute(double total)
    {
        if (several is null)
            first.Outputs[first.Position].Q = new Affine(0, 1, Variable);
        else
            Distribute(total, several);
    }

    private void Distribute(double total, List<Member> members)
    {
        double standIn = Math.Abs(total) + members.Sum(member => Magnitude(member.Min) + Magnitude(member.Max));
        double min = members.Sum(member => Math.Max(member.Min, -standIn)), range = members.Sum(Range);
        foreach (var member in members)
        {
            double part = range > 1e-12 ? Range(member) / range : 1.0 / members.Count;
            member.Outputs[member.Position].Q = new Affine(Math.Max(member.Min, -standIn) - part * min, part, Variable);
        }

        double Range(Member member) => Math.Min(member.Max, standIn) - Math.Max(member.Min, -standIn);
        static double Magnitude(double limit) => double.IsFinite(limit) ? Math.Abs(limit) : 0;
    }

    /// <summary>A generator, a pool or one end of a transfer, with its reactive limits and stored output in p.u.</summary>
    internal readonly record struct Member(object Element, Injection[] Outputs, int Position, double Min, double Max, double Stored)
    {
        public string Name => ElementNames.Of(Element, Position);

        /// <summary>The position of the bus that it is set to hold.</summary>
        public int RegulatedBus { get; init; }

        public double TargetPu { get; init; }
    }
}
