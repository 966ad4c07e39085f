using System.Numerics;

namespace PowerFlow.Core.Formats.Psse.Writing;

/// <summary>Lines and transformers, in p.u. on the system base and the buses' base voltages.</summary>
internal static class BranchWriter
{
    public static bool IsTransformer(Branch branch) =>
        branch is not { IsTransformer: false, TapRatio: 1, ShiftDeg: 0, RatioTap: null, PhaseTap: null };

    public static PsseField[] Ratings(Branch branch) =>
    [
        .. ((double[])[branch.RatingMva, branch.ShortTermRatingMva, branch.EmergencyRatingMva])
            .Select(mva => (PsseField)(double.IsFinite(mva) ? mva : 0)),
    ];

    /// <param name="draft">The file.</param>
    /// <param name="stars">The branches of each three-winding transformer, by the number of its star point.</param>
    public static void Add(RawDraft draft, Dictionary<int, int[]> stars)
    {
        List<int> lineOrder = [], transformerOrder = [];
        foreach (var (k, branch) in draft.Network.Branches.Index())
        {
            if (branch.AngleMinDeg > -360 || branch.AngleMaxDeg < 360)
                draft.Note("RAW has no limits on angle differences, so these are left out", ElementId.Branch(k + 1));
            if (!IsTransformer(branch))
            {
                AddLine(draft, branch);
                lineOrder.Add(k);
            }
            else if (!stars.TryGetValue(branch.ToBus, out int[]? legs))
            {
                AddTwoWindings(draft, k);
                transformerOrder.Add(k);
            }
            else if (k == legs[0])
            {
                AddThreeWindings(draft, legs, draft.Network.Bus(branch.ToBus));
                transformerOrder.AddRange(legs);
            }
        }
        foreach (var (_, k) in lineOrder.Concat(transformerOrder).Index().Where(row => row.Index != row.Item))
            draft.Note("RAW lists lines before transformers, so these change their rows", ElementId.Branch(k + 1));
    }

    private static void AddLine(RawDraft draft, Branch line) => draft.Lines.Add(
    [
        line.FromBus, line.ToBus, Circuit(draft, line.SourceId ?? line.Name, line.FromBus, line.ToBus), line.RPu, line.XPu, line.BPu,
        .. Ratings(line), line.FromShuntGPu, line.FromShuntBPu, line.ToShuntGPu, line.ToShuntBPu, RawDraft.Flag(line.InService), 1, 0,
        .. RawDraft.Owners,
    ]);

    private static void AddTwoWindings(RawDraft draft, int position)
    {
        var branch = draft.Network.Branches[position];
        var (winding, impedance) = WindingWriter.Of(draft, position);
        draft.Transformers.AddRange(
        [
            FirstLine(draft, branch, [branch.FromBus, branch.ToBus], suffix: "", status: branch.InService ? 1 : 0),
            Pair(impedance, draft), winding, [1, 0],
        ]);

        // A transformer's only shunt is at its first bus.
        var atSecond = draft.Network.BaseMva * new Complex(branch.ToShuntGPu, branch.ToShuntBPu + branch.BPu / 2);
        if (atSecond == 0)
            return;
        bool isLive = branch.InService && draft.Network.Bus(branch.FromBus).InService;
        ShuntWriter.AddFixed(draft, branch.ToBus, new Shunt { PMw = atSecond.Real, QMvar = atSecond.Imaginary, InService = isLive });
        draft.Note(
            "a transformer's charging at its second bus becomes a fixed shunt, which stays when it is lost",
            ElementId.Branch(position + 1));
    }

    private static void AddThreeWindings(RawDraft draft, int[] positions, Bus star)
    {
        Branch[] legs = [.. positions.Select(k => draft.Network.Branches[k])];
        var windings = positions.Select(k => WindingWriter.Of(draft, k)).ToArray();
        int status = !legs.Any(leg => leg.InService) ? 0
            : Array.FindIndex(legs, leg => !leg.InService) switch { 0 => 4, 1 => 2, 2 => 3, _ => 1 };
        draft.Transformers.AddRange(
        [
            FirstLine(draft, legs[0], [.. legs.Select(leg => leg.FromBus)], suffix: " winding 1", status),
            [.. windings.SelectMany((one, k) => Pair(one.Impedance + windings[(k + 1) % 3].Impedance, draft)), star.VmPu, star.VaDeg],
            .. windings.Select(winding => winding.Fields),
        ]);
    }

    private static PsseField[] FirstLine(RawDraft draft, Branch first, int[] buses, string suffix, int status)
    {
        string? name = Without(suffix, first.Name), id = Without(suffix, first.SourceId) ?? name;
        return
        [
            buses[0], buses[1], buses.ElementAtOrDefault(2), Circuit(draft, id, buses), 1, 1, 1,
            first.FromShuntGPu, first.FromShuntBPu + first.BPu / 2 / (first.TapRatio * first.TapRatio), 2,
            RawDraft.IdIn(name, buses) is null ? name : "", status, .. RawDraft.Owners, "",
        ];
    }

    private static PsseField[] Pair(Complex impedance, RawDraft draft) => [impedance.Real, impedance.Imaginary, draft.Network.BaseMva];

    private static string Circuit(RawDraft draft, string? id, params int[] buses) => draft.Id("circuit", RawDraft.IdIn(id, buses), buses);

    private static string? Without(string suffix, string? text) =>
        text?.EndsWith(suffix, StringComparison.Ordinal) == true ? text[..^suffix.Length] : text;
}
