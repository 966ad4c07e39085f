using System.Numerics;
using PowerFlow.Core.Formats.Cgmes.Cim;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>
/// Reads transformers. From each terminal inwards a winding is an ideal ratio, ratedU times its tap factors, and then its impedance on
/// that rated voltage. Two windings make one branch; three make a branch each, to a star point.
/// </summary>
internal sealed class Transformers
{
    private readonly CgmesGrid grid;
    private readonly Ratings ratings;
    private readonly ILookup<CimObject?, CimObject> ends, changers, points;
    private readonly Dictionary<CimObject, CimObject> solvedSteps;
    private readonly List<(int Position, CimTap Tap)> taps = [];

    public Transformers(CgmesGrid grid, Ratings ratings)
    {
        (this.grid, this.ratings) = (grid, ratings);
        ends = grid.Model.By(Field.PowerTransformer, "PowerTransformerEnd");
        changers = grid.Model.By(Field.TransformerEnd, CimTap.Classes);
        points = grid.Model.All("RatioTapChangerTablePoint", "PhaseTapChangerTablePoint").ToLookup(CimObject? (point) => TableOf(point));
        solvedSteps = grid.UsesSolvedPositions ? grid.Model.Notes(Field.TapChanger, "SvTapStep") : [];
        grid.Each(["PowerTransformer"], Read);
    }

    /// <summary>Gives the tap changers their controls, which may name any bus or branch.</summary>
    public void AddControls()
    {
        foreach (var (position, tap) in taps)
        {
            Branch branch = grid.Branches[position];
            ControlTarget? target = Controls.Target(
                grid, tap.Changer, tap.Changer.Link(Field.TapChangerControl), branch.InService,
                tap.IsPhase ? [ControlledQuantity.ActivePower] : [ControlledQuantity.Voltage, ControlledQuantity.ReactivePower]);
            grid.Branches[position] = tap.IsPhase
                ? branch with { PhaseTap = branch.PhaseTap! with { Control = target } }
                : branch with { RatioTap = branch.RatioTap! with { Control = target } };
        }
    }

    private void Read(CimObject transformer)
    {
        CimObject[] own = [.. ends[transformer].OrderBy(end => end.Number(Field.EndNumber))];
        if (own.Length is not (2 or 3))
            throw transformer.Fault(FormattableString.Invariant($"it has {own.Length} windings; it must have two or three"));
        var (buses, isOn) =
            Lines.Connect(grid, transformer, [.. own.Select(end => (end.RequiredLink(Field.Terminal), end.Positive(Field.RatedU)))]);
        Winding[] windings = [.. own.Select((end, k) => new Winding(end, buses[k], [.. changers[end].Select(Tap)]))];
        var branch = new Branch
        {
            FromBus = 0,
            ToBus = 0,
            XPu = 0,
            Name = transformer.Name,
            SourceId = transformer.Id,
            InService = isOn,
            IsTransformer = true,
        };
        if (windings.Length == 2)
        {
            Add(branch with { ToBus = buses[1].Id }, windings);
            return;
        }
        BusDraft star = grid.AddInner(transformer, "star point", windings[0].RatedKv, buses.FirstOrDefault(bus => bus.Solved is not null),
            isStarPoint: true);
        foreach (var (k, winding) in windings.Index())
            Add(branch with { ToBus = star.Id, Name = $"{transformer.Name ?? transformer.Id} winding {k + 1}", SourceId = winding.End.Id },
                [winding]);
    }

    private CimTap Tap(CimObject changer) =>
        new(changer, TableOf(changer) is { } table ? points[table] : [], solvedSteps.GetValueOrDefault(changer)?.Number(Field.Position));

    private static CimObject? TableOf(CimObject item) => item.Link(Field.RatioTapChangerTable) ?? item.Link(Field.PhaseTapChangerTable);

    private void Add(Branch branch, Winding[] windings)
    {
        Circuit now = Circuit.Of(windings, null, 0);
        branch = branch with
        {
            FromBus = windings[0].Bus.Id,
            RPu = now.Z.Real,
            XPu = now.Z.Imaginary == 0 ? Lines.LeastReactancePu : now.Z.Imaginary,
            BPu = now.Y.Imaginary,
            FromShuntGPu = now.Y.Real / 2 / (now.Ratio * now.Ratio),
            ToShuntGPu = now.Y.Real / 2,
            TapRatio = now.Ratio,
            ShiftDeg = now.ShiftDeg,
            RatioTap = Movable(windings, now, isPhase: false),
            PhaseTap = Movable(windings, now, isPhase: true),
        };
        grid.Branches.Add(ratings.Rate(branch, [.. windings.Select(winding => (winding.Terminal, winding.Bus.BaseKv))]));
        foreach (var (k, winding) in windings.Index())
            grid.Ends[winding.Terminal] = (grid.Branches.Count, k == 1);
    }

    /// <summary>A branch has one tap changer of each kind. Any other stays at its position.</summary>
    private TransformerTap? Movable(Winding[] windings, Circuit now, bool isPhase)
    {
        CimTap[] all = [.. windings.SelectMany(winding => winding.Taps).Where(tap => tap.IsPhase == isPhase && tap.High > tap.Low)
            .OrderByDescending(IsActive)];
        foreach (CimTap other in all.Skip(1).Where(IsActive))
            grid.Warn("tap changers", other.Changer,
                "only one tap changer of a kind moves on a transformer, so this one keeps its position");
        if (all is not [var moving, ..])
            return null;

        var circuits = Enumerable.Range(moving.Low, moving.High - moving.Low + 1).Select(step => Circuit.Of(windings, moving, step));
        var steps = circuits.Select(at => new TapStep
        {
            Setting = isPhase ? at.ShiftDeg : at.Ratio,
            RFactor = Factor(at.Z.Real, now.Z.Real),
            XFactor = Factor(at.Z.Imaginary, now.Z.Imaginary),
            BFactor = Factor(at.Y.Imaginary, now.Y.Imaginary),
            RatioFactor = isPhase ? at.Ratio / now.Ratio : 1,
        });
        var tap = new TransformerTap
        {
            Name = moving.Changer.Name,
            SourceId = moving.Changer.Id,
            FirstPosition = moving.Low,
            Steps = [.. steps],
        };
        if (tap.Range() is var (min, max) && min == max)
            return null;
        taps.Add((grid.Branches.Count, moving));
        return tap;

        static bool IsActive(CimTap tap) => Controls.IsActive(tap.Changer, tap.Changer.Link(Field.TapChangerControl));

        static double Factor(double value, double present) => value / present is > 0 and < double.PositiveInfinity and var factor
            ? factor
            : 1;
    }

    private sealed record Winding(CimObject End, BusDraft Bus, CimTap[] Taps)
    {
        public CimObject Terminal { get; } = End.RequiredLink(Field.Terminal);

        public double RatedKv { get; } = End.Positive(Field.RatedU) ?? throw End.Fault("it has no ratedU above zero");

        public Complex Ohms { get; } = new(End.Number(Field.R) ?? 0, End.Number(Field.X) ?? 0);

        public Complex Siemens { get; } = new(End.Number(Field.G) ?? 0, End.Number(Field.B) ?? 0);
    }

    /// <summary>The branch, in p.u., with its one ideal ratio at the from end.</summary>
    private readonly record struct Circuit(double Ratio, double ShiftDeg, Complex Z, Complex Y)
    {
        /// <param name="windings">One or two.</param>
        /// <param name="moved">The tap changer that is not at its present position, if any.</param>
        /// <param name="step">Where that one is.</param>
        public static Circuit Of(Winding[] windings, CimTap? moved, int step)
        {
            Complex z = 0, y = 0;
            foreach (Winding winding in windings)
                (z, y) = (z + winding.Ohms / (winding.RatedKv * winding.RatedKv),
                    y + winding.Siemens * (winding.RatedKv * winding.RatedKv));

            // A tap changer acts on the whole impedance, even if its own winding has none.
            Span<Complex> ratios = [1, 1];
            for (int k = 0; k < windings.Length; k++)
            {
                double squared = windings[k].RatedKv * windings[k].RatedKv;
                ratios[k] = windings[k].RatedKv / windings[k].Bus.BaseKv;
                foreach (CimTap tap in windings[k].Taps)
                {
                    TapEffect effect = tap.At(tap == moved ? step : tap.Step, z.Imaginary * squared);
                    ratios[k] *= effect.Ratio;
                    z = new(z.Real * effect.R, effect.ReactanceOhm / squared ?? z.Imaginary * effect.X);
                    y = new(y.Real * effect.G, y.Imaginary * effect.B);
                }
            }
            Complex ratio = ratios[0] / ratios[1];
            double scale = CgmesGrid.BaseMva * ratios[1].Magnitude * ratios[1].Magnitude;
            return new(ratio.Magnitude, double.RadiansToDegrees(ratio.Phase), z * scale, y / scale);
        }
    }
}
