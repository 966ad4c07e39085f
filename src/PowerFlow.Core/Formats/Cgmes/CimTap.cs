using System.Numerics;
using PowerFlow.Core.Formats.Cgmes.Cim;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Cgmes;

/// <summary>What a tap changer does to its winding at one position.</summary>
/// <param name="Ratio">The factor on the winding's rated voltage. A positive angle makes its terminal lead at no load.</param>
/// <param name="R">The factor on the resistance; likewise the next three.</param>
/// <param name="X">On the reactance.</param>
/// <param name="G">On the conductance.</param>
/// <param name="B">On the susceptance.</param>
/// <param name="ReactanceOhm">What replaces the reactance, at the winding's rated voltage.</param>
internal readonly record struct TapEffect(Complex Ratio, double R = 1, double X = 1, double G = 1, double B = 1,
    double? ReactanceOhm = null);

/// <summary>A ratio or phase tap changer of any class.</summary>
internal sealed class CimTap
{
    public static readonly string[] Classes =
        ["RatioTapChanger", "PhaseTapChangerLinear", "PhaseTapChangerSymmetrical", "PhaseTapChangerAsymmetrical", "PhaseTapChangerTabular"];

    private const int MostPositions = 1000;

    private readonly (double Step, TapEffect Effect)[] table;
    private readonly double neutral;

    public CimTap(CimObject changer, IEnumerable<CimObject> points, double? solvedStep)
    {
        Changer = changer;
        double low = changer.Required(Field.LowStep), high = changer.Required(Field.HighStep);
        if (!(high >= low && high - low < MostPositions && Math.Abs(low) < 1e6))
            throw changer.Fault(Invariant($"its steps run from {low} to {high}; they must rise, by less than {MostPositions}"));
        (Low, High, neutral) = ((int)low, (int)high, changer.Number(Field.NeutralStep) ?? 0);
        Step = solvedStep ?? changer.Number(Field.Step) ?? changer.Required(Field.NormalStep);
        table = [.. points.Select(point => (point.Required(Field.Step), Of(point))).OrderBy(row => row.Item1)];
        if (table.Length == 0 && changer.Class == "PhaseTapChangerTabular")
            throw changer.Fault("its table has no points");
    }

    public CimObject Changer { get; }

    public int Low { get; }

    public int High { get; }

    /// <summary>The present position, which a solution may leave between two.</summary>
    public double Step { get; }

    public bool IsPhase => Changer.Class != "RatioTapChanger";

    /// <param name="step">The position.</param>
    /// <param name="ownReactanceOhm">The transformer's reactance, seen from this winding.</param>
    public TapEffect At(double step, double ownReactanceOhm)
    {
        if (table.Length > 0)
            return FromTable(step);
        Complex ratio = RatioAt(step);
        double least = Changer.Positive(Field.XMin) ?? ownReactanceOhm;
        if (!IsPhase || Changer.Positive(Field.XMax) is not { } most)
            return new(ratio);
        double largest = Math.Max(Travel(Low), Travel(High)), share = largest > 0 ? Travel(step) / largest : 0;
        return new(ratio, ReactanceOhm: least + (most - least) * share * share);

        double Travel(double to) =>
            Math.Abs(Changer.Class == "PhaseTapChangerAsymmetrical" ? to - neutral : Math.Sin(RatioAt(to).Phase / 2));
    }

    private Complex RatioAt(double step)
    {
        double n = step - neutral;
        return Changer.Class switch
        {
            "RatioTapChanger" => 1 + n * Changer.Required(Field.StepVoltageIncrement) / 100,
            "PhaseTapChangerLinear" => Turn(n * Changer.Required(Field.StepPhaseShiftIncrement)),
            "PhaseTapChangerSymmetrical" =>
                Complex.FromPolarCoordinates(1, 2 * Math.Atan(n * Changer.Required(Field.VoltageStepIncrement) / 200)),
            _ => 1 + n * Changer.Required(Field.VoltageStepIncrement) / 100 * Turn(Changer.Required(Field.WindingConnectionAngle)),
        };
    }

    private TapEffect FromTable(double step)
    {
        int above = Array.FindIndex(table, row => row.Step >= step);
        if (above <= 0 || table[above].Step == step)
            return table[above < 0 ? ^1 : above].Effect;
        var (a, b) = (table[above - 1].Effect, table[above].Effect);
        double share = (step - table[above - 1].Step) / (table[above].Step - table[above - 1].Step);
        return new(
            Complex.FromPolarCoordinates(Between(a.Ratio.Magnitude, b.Ratio.Magnitude), Between(a.Ratio.Phase, b.Ratio.Phase)),
            Between(a.R, b.R), Between(a.X, b.X), Between(a.G, b.G), Between(a.B, b.B));

        double Between(double from, double to) => double.Lerp(from, to, share);
    }

    private static TapEffect Of(CimObject point)
    {
        return new((point.Positive(Field.Ratio) ?? 1) * Turn(point.Number(Field.Angle) ?? 0), By(Field.R), By(Field.X), By(Field.G),
            By(Field.B));

        double By(Field percent) => 1 + (point.Number(percent) ?? 0) / 100;
    }

    private static Complex Turn(double degrees) => Complex.FromPolarCoordinates(1, double.DegreesToRadians(degrees));
}
