using System.Numerics;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Psse;

/// <summary>The factors by which a winding's impedance varies with its ratio or its phase shift.</summary>
internal sealed class CorrectionTables
{
    private readonly Dictionary<int, (List<double> At, List<Complex> Factors)> tables = [];

    public CorrectionTables(RawLines lines, int version)
    {
        foreach (var first in lines.Section("impedance correction"))
        {
            int number = first.WholeNumber(0, "the table number I");
            (List<double> At, List<Complex> Factors) table = ([], []);
            if (version < 34)
            {
                AddPoints(first, start: 1, width: 2, table);
            }
            else
            {
                // A line that holds only whole triples continues the table; one more field would be the next table's number, or the 0.
                bool open = AddPoints(first, start: 1, width: 3, table);
                while (open && lines.Peek()?.Count % 3 == 0)
                    open = AddPoints(lines.Continue(first, "impedance correction"), start: 0, width: 3, table);
            }
            if (table.At.Count > 0 && !tables.TryAdd(number, table))
                first.Fail(Invariant($"the impedance correction table {number} is given twice"));
        }
    }

    /// <summary>Only its first and last points tell whether a table follows the phase shift or the ratio.</summary>
    public static bool IsOfAngles(double first, double last) => first < 0.5 || last > 1.5;

    /// <summary>The factor by linear interpolation, constant beyond the ends, or null if there is no such table.</summary>
    public Complex? Factor(int number, double ratio, double angleDeg)
    {
        if (!tables.TryGetValue(number, out var table))
            return null;
        var (at, factors) = table;
        double x = IsOfAngles(at[0], at[^1]) ? angleDeg : ratio;
        int found = at.BinarySearch(x), next = found >= 0 ? found : ~found;
        return next == 0 ? factors[0]
            : next == at.Count ? factors[^1]
            : factors[next - 1] + (factors[next] - factors[next - 1]) * ((x - at[next - 1]) / (at[next] - at[next - 1]));
    }

    /// <summary>Returns false once a factor of zero has closed the table.</summary>
    private static bool AddPoints(PsseRecord record, int start, int width, (List<double> At, List<Complex> Factors) table)
    {
        for (int field = start; field < record.Count; field += width)
        {
            double at = record.Number(field, "T", 0);
            var factor = new Complex(record.Number(field + 1, "F", 0), width == 3 ? record.Number(field + 2, "F", 0) : 0);
            if (factor == 0)
                return false;
            if (table.At.Count > 0 && at <= table.At[^1])
                record.Fail(Invariant($"the points of an impedance correction table must rise, but {at} follows {table.At[^1]}"));
            table.At.Add(at);
            table.Factors.Add(factor);
        }
        return true;
    }
}
