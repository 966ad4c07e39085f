using System.Runtime.InteropServices;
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
    /// Each member's output as a line in the total, which puts all at the same fraction of their ranges. An open limit is replaced by one
    /// just wide enough for the given total, and members with no range at all share the excess equally.
    /// </summary>
    public static void Split(double total, ReadOnlySpan<Member> members, Span<Affine> parts)
    {
        double standIn = Math.Abs(total), min = 0, range = 0;
        foreach (ref readonly var member in members)
            standIn += Magnitude(member.Min) + Magnitude(member.Max);
        foreach (ref readonly var member in members)
            (min, range) = (min + Math.Max(member.Min, -standIn), range + Range(member));
        for (int k = 0; k < members.Length; k++)
        {
            double part = range > 1e-12 ? Range(members[k]) / range : 1.0 / members.Length;
            parts[k] = new Affine(Math.Max(members[k].Min, -standIn) - part * min, part);
        }

        double Range(in Member member) => Math.Min(member.Max, standIn) - Math.Max(member.Min, -standIn);
        static double Magnitude(double limit) => double.IsFinite(limit) ? Math.Abs(limit) : 0;
    }

    /// <summary>Gives the members their outputs, by <see cref="Split"/>.</summary>
    public void Distribute(double total)
    {
        if (several is null)
        {
            first.Outputs[first.Position].Q = new Affine(0, 1, Variable);
            return;
        }
        var parts = new Affine[several.Count];
        Split(total, CollectionsMarshal.AsSpan(several), parts);
        foreach (var (member, part) in several.Zip(parts))
            member.Outputs[member.Position].Q = part with { Variable = Variable };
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
