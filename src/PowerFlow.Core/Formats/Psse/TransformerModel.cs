using System.Numerics;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Turns a transformer record into one branch or, with three windings, into a star point and three branches.</summary>
internal sealed class TransformerModel(TransformerRecord record, CorrectionTables corrections, RawGrid grid)
{
    // A star point is no real bus, so its limits only keep a solver away from nonsense.
    private const double StarVMinPu = 0.5;
    private const double StarVMaxPu = 1.5;

    private readonly int windingCode = Code(record, 4, "CW", highest: 3, lowest: 1);
    private readonly int impedanceCode = Code(record, 5, "CZ", highest: 3, lowest: 1);
    private readonly int magnetisingCode = Code(record, 6, "CM", highest: 2, lowest: 1);
    private readonly int status = Code(record, 11, "STAT", highest: 4, lowest: 0);

    public void Add()
    {
        Bus[] buses = [.. record.Windings.Select((_, k) => grid.BusAt(record.First, k, "IJK"[k..(k + 1)], "transformer")).OfType<Bus>()];
        if (buses.Length < record.Windings.Length)
            return;
        string name = RawGrid.NameOrNull(record.First, 10)
            ?? $"{string.Join('-', buses.Select(bus => bus.Id))}:{RawGrid.Label(record.First, 3)}";
        if (buses.Length == 2)
            AddTwoWindings(buses, name);
        else
            AddThreeWindings(buses, name);
    }

    private static int Code(TransformerRecord record, int field, string name, int highest, int lowest)
    {
        int code = record.First.WholeNumber(field, name, 1);
        if (code < lowest || code > highest)
            record.First.Fail(Invariant($"{name} is {code}; it must be from {lowest} to {highest}"));
        return code;
    }

    // The impedance lies between two ideal ratios. Moving the second one to the from side multiplies the impedance by its square.
    private void AddTwoWindings(Bus[] buses, string name)
    {
        double second = Ratio(1, buses[1]);
        var branch = Winding(0, buses[0], buses[1].Id, Impedance(0) * second * second, name, inService: status != 0);
        grid.Add(branch with { TapRatio = branch.TapRatio / second }, record.First);
    }

    private void AddThreeWindings(Bus[] buses, string name)
    {
        var star = new Bus
        {
            Id = grid.HighestBusId + 1,
            Name = $"{name} star",
            IsStarPoint = true,
            Type = status == 0 ? BusType.Isolated : BusType.Pq,
            VmPu = record.Impedances.Number(9, "VMSTAR", 1),
            VaDeg = record.Impedances.Number(10, "ANSTAR", 0),
            VMinPu = StarVMinPu,
            VMaxPu = StarVMaxPu,
            Area = buses[0].Area,
            Zone = buses[0].Zone,
        };
        grid.Add(star, record.First);

        if (grid.Version >= 34 && record.First.WholeNumber(21, "ZCOD", 0) != 0
            && record.Windings.Any(winding => winding.Number(13, "TAB", 0) != 0))
            grid.Log.WarnOfOne(
                "transformers", record.First.Place, $"transformer {name}: ZCOD is ignored; corrections apply to each winding");
        Complex[] pairs = [Impedance(0), Impedance(1), Impedance(2)];
        int openWinding = status switch { 2 => 1, 3 => 2, 4 => 0, _ => -1 };
        for (int k = 0; k < 3; k++)
        {
            var leg = (pairs[k] + pairs[(k + 2) % 3] - pairs[(k + 1) % 3]) / 2;
            grid.Add(
                Winding(k, buses[k], star.Id, leg, Invariant($"{name} winding {k + 1}"), status != 0 && k != openWinding), record.First);
        }
    }

    private Branch Winding(int k, Bus bus, int toBus, Complex impedance, string name, bool inService)
    {
        var winding = record.Windings[k];
        double ratio = Ratio(k, bus), angle = winding.Number(2, "ANG", 0);
        if (winding.WholeNumber(13, "TAB", 0) is not 0 and var table)
        {
            var factor = corrections.Factor(table, ratio, angle);
            if (factor is null && inService)
                grid.Log.WarnOfOne(
                    "transformers", winding.Place, Invariant($"transformer {name} is not corrected: there is no table {table}"));
            impedance *= factor ?? 1;
        }
        if (inService && winding.WholeNumber(6, "COD", 0) > 0)
            grid.FrozenControls.Add($"transformer {name}");

        var magnetising = k == 0 ? Magnetising(bus) : 0;
        return new Branch
        {
            FromBus = bus.Id,
            ToBus = toBus,
            Name = name,
            InService = inService,
            RPu = impedance.Real,
            XPu = impedance.Imaginary,
            TapRatio = ratio,
            ShiftDeg = angle,
            RatingMva = RawGrid.Rating(winding, 3),
            ShortTermRatingMva = RawGrid.Rating(winding, 4),
            EmergencyRatingMva = RawGrid.Rating(winding, 5),
            FromShuntGPu = magnetising.Real,
            FromShuntBPu = magnetising.Imaginary,
        };
    }

    /// <summary>A winding's turns in p.u. of its bus's base voltage. WINDV is that (CW 1), in kV (2) or in p.u. of NOMV (3).</summary>
    private double Ratio(int k, Bus bus)
    {
        var winding = record.Windings[k];
        double nominalKv = winding.Number(1, "NOMV", 0);
        bool needsBase = windingCode == 2 || (windingCode == 3 && nominalKv != 0);
        if (needsBase && bus.BaseKv <= 0)
        {
            winding.Fail(Invariant($"this winding is given in kV (CW {windingCode}), but bus {bus.Id} has no base voltage"));
            return 1;
        }
        double turns = winding.Number(0, "WINDV", windingCode == 2 ? bus.BaseKv : 1);
        if (turns <= 0)
            winding.Fail(Invariant($"WINDV is {turns}; it must be positive"));
        return !needsBase ? turns : turns * (windingCode == 3 ? nominalKv : 1) / bus.BaseKv;
    }

    /// <summary>
    /// The impedance of pair 1-2, 2-3 or 3-1 on the system base: as given (CZ 1), on the pair's base (2), or from watts and |Z| (3).
    /// </summary>
    private Complex Impedance(int pair)
    {
        string label = pair switch { 0 => "1-2", 1 => "2-3", _ => "3-1" };
        double r = record.Impedances.Number(3 * pair, $"R{label}", 0), x = record.Impedances.Number(3 * pair + 1, $"X{label}");
        if (impedanceCode == 1)
            return new Complex(r, x);
        double pairMva = PairMva(pair);
        if (impedanceCode == 3)
        {
            r /= 1e6 * pairMva;
            if (Math.Abs(r) > Math.Abs(x))
                record.Impedances.Fail(
                    Invariant($"the load loss R{label} is {r:G4} p.u., more than the whole impedance X{label} of {x} p.u."));
            x = Math.CopySign(Math.Sqrt(x * x - r * r), x);
        }
        return new Complex(r, x) * (grid.BaseMva / pairMva);
    }

    private double PairMva(int pair) =>
        record.Impedances.Number(3 * pair + 2, "the winding base SBASE", 0) is > 0 and var mva ? mva : grid.BaseMva;

    /// <summary>
    /// The admittance on the system base: as given (CM 1), or from the no-load loss in watts and the exciting current (2).
    /// </summary>
    private Complex Magnetising(Bus bus)
    {
        double first = record.First.Number(7, "MAG1", 0), second = record.First.Number(8, "MAG2", 0);
        if (magnetisingCode == 1)
            return new Complex(first, second);
        double nominalKv = record.Windings[0].Number(1, "NOMV", 0);
        double toBusBase = nominalKv > 0 && bus.BaseKv > 0 ? Math.Pow(bus.BaseKv / nominalKv, 2) : 1;
        double g = toBusBase * first / (1e6 * grid.BaseMva), y = toBusBase * second * PairMva(0) / grid.BaseMva;

        // Files often give the loss and leave the current at 0.
        return new Complex(g, y * y > g * g ? -Math.Sqrt(y * y - g * g) : 0);
    }
}
