using System.Numerics;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>Turns a transformer record into one branch or, with three windings, into a star point and three branches.</summary>
internal sealed class TransformerModel
{
    // A star point is no real bus, so its limits only keep a solver away from nonsense.
    private const double StarVMinPu = 0.5;
    private const double StarVMaxPu = 1.5;

    private readonly TransformerRecord record;
    private readonly CorrectionTables corrections;
    private readonly RawGrid grid;
    private readonly int windingCode, impedanceCode, magnetisingCode, status;
    private readonly Bus[] buses;
    private readonly string id, name;

    public TransformerModel(TransformerRecord record, CorrectionTables corrections, RawGrid grid)
    {
        (this.record, this.corrections, this.grid) = (record, corrections, grid);
        windingCode = Code(record, 4, "CW", highest: 3, lowest: 1);
        impedanceCode = Code(record, 5, "CZ", highest: 3, lowest: 1);
        magnetisingCode = Code(record, 6, "CM", highest: 2, lowest: 1);
        status = Code(record, 11, "STAT", highest: 4, lowest: 0);
        buses =
        [
            .. record.Windings.Select((_, k) => grid.BusAt(record.First, k, "IJK"[k..(k + 1)], "transformer", IsClosed(k))).OfType<Bus>(),
        ];
        id = $"{string.Join('-', buses.Select(bus => bus.Id))}:{RawGrid.Label(record.First, 3)}";
        name = RawGrid.NameOrNull(record.First, 10) ?? id;
    }

    public void Add()
    {
        if (buses.Length < record.Windings.Length)
            return;
        if (buses.Length == 2)
            AddTwoWindings();
        else
            AddThreeWindings();
    }

    private static int Code(TransformerRecord record, int field, string name, int highest, int lowest)
    {
        int code = record.First.WholeNumber(field, name, 1);
        if (code < lowest || code > highest)
            record.First.Fail(Invariant($"{name} is {code}; it must be from {lowest} to {highest}"));
        return code;
    }

    private bool IsClosed(int k) => status != 0 && (record.Windings.Length == 2 || k != status switch { 2 => 1, 3 => 2, 4 => 0, _ => -1 });

    // The impedance lies between two ideal ratios. Moving the second one to the from side multiplies the impedance by its square.
    private void AddTwoWindings()
    {
        double second = Ratio(1);
        AddWinding(0, buses[1].Id, Impedance(0) * second * second, second, suffix: "");
    }

    private void AddThreeWindings()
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
        for (int k = 0; k < 3; k++)
            AddWinding(k, star.Id, (pairs[k] + pairs[(k + 2) % 3] - pairs[(k + 1) % 3]) / 2, second: 1, Invariant($" winding {k + 1}"));
    }

    private void AddWinding(int k, int toBus, Complex nominal, double second, string suffix)
    {
        var winding = record.Windings[k];
        double ratio = Ratio(k), angle = winding.Number(2, "ANG", 0);
        int table = winding.WholeNumber(13, "TAB", 0);
        var factor = corrections.Factor(table, ratio, angle);
        if (table != 0 && factor is null && IsClosed(k))
            grid.Log.WarnOfOne(
                "transformers", winding.Place, Invariant($"transformer {name}{suffix} is not corrected: there is no table {table}"));

        var (impedance, magnetising) = (factor is { } by ? nominal * by : nominal, k == 0 ? Magnetising(buses[0]) : 0);
        var branch = new Branch
        {
            FromBus = buses[k].Id,
            ToBus = toBus,
            Name = name + suffix,
            SourceId = name == id ? null : id + suffix,
            IsTransformer = true,
            InService = IsClosed(k),
            RPu = impedance.Real,
            XPu = impedance.Imaginary,
            TapRatio = ratio / second,
            ShiftDeg = angle,
            RatingMva = RawGrid.Rating(winding, 3),
            ShortTermRatingMva = RawGrid.Rating(winding, 4),
            EmergencyRatingMva = RawGrid.Rating(winding, 5),
            FromShuntGPu = magnetising.Real,
            FromShuntBPu = magnetising.Imaginary,
        };
        grid.Add(WindingTaps.AddTo(branch, winding, RatioOf(1, k) / second, factor is null ? null : ImpedanceAt, grid), record.First);

        Complex ImpedanceAt(double tapRatio, double shiftDeg) => nominal * corrections.Factor(table, tapRatio * second, shiftDeg)!.Value;
    }

    /// <summary>A winding's turns in p.u. of its bus's base voltage.</summary>
    private double Ratio(int k)
    {
        var winding = record.Windings[k];
        double turns = winding.Number(0, "WINDV", 0);
        if (turns < 0)
            winding.Fail(Invariant($"WINDV is {turns}; it must be positive"));
        if (IsInKv(k) && buses[k] is { BaseKv: <= 0, InService: true })
            winding.Fail(Invariant($"this winding is given in kV (CW {windingCode}), but bus {buses[k].Id} has no base voltage"));

        // MATPOWER writes 0 for the nominal ratio.
        return turns > 0 && !(IsInKv(k) && buses[k].BaseKv <= 0) ? RatioOf(turns, k) : windingCode == 3 ? RatioOf(1, k) : 1;
    }

    /// <summary>WINDV, RMA and RMI are in p.u. of the bus's base voltage (CW 1), in kV (2) or in p.u. of NOMV (3).</summary>
    private double RatioOf(double turns, int k) => !IsInKv(k) || buses[k].BaseKv <= 0
        ? turns
        : turns * (windingCode == 3 ? record.Windings[k].Number(1, "NOMV", 0) : 1) / buses[k].BaseKv;

    private bool IsInKv(int k) => windingCode == 2 || (windingCode == 3 && record.Windings[k].Number(1, "NOMV", 0) != 0);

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
