using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower;

/// <summary>Reads gencost and dclinecost. A generator's unusable cost is left out with a warning, since a power flow needs none.</summary>
internal static class CostRows
{
    public const int PiecewiseLinear = 1;
    public const int Polynomial = 2;

    /// <summary>Returns the active cost of each of so many elements, then their reactive costs.</summary>
    public static CostCurve?[] Read(MatpowerTable? table, int elements, string kind, ReadLog log)
    {
        var costs = new CostCurve?[2 * elements];
        if (table is null || table.RowCount == 0)
            return costs;

        bool ofGenerators = kind == "generator";
        if (table.RowCount != elements && !(ofGenerators && table.RowCount == 2 * elements))
        {
            // Which row belongs to which element is then anybody's guess.
            string mismatch = Invariant($"{table.Name} has {table.RowCount} rows for {elements} {kind}s");
            if (ofGenerators)
                log.Warn(table.Place, $"{mismatch}, so no costs are read; it needs one row for each, or two with reactive costs");
            else
                log.Problems.Add(table.Place, mismatch);
            return costs;
        }

        for (int row = 0; row < table.RowCount; row++)
        {
            costs[row] = Read(table.Row(row), out string? fault);
            if (fault is not null)
                Reject(table, row, kind, elements, fault, log);
        }
        return costs;
    }

    // An absent active cost of a generator stops an optimal power flow; any other absent cost would silently count as free.
    private static void Reject(MatpowerTable table, int row, string kind, int elements, string fault, ReadLog log)
    {
        if (kind == "generator" && row < elements)
            log.WarnOfOne("unusable costs", table.PlaceOf(row), Invariant($"generator {row + 1} is left without a cost: {fault}"));
        else
            table.Fail(row, Invariant($"row {row + 1} of {table.Name}: {fault}"));
    }

    private static CostCurve? Read(ReadOnlySpan<double> cells, out string? fault)
    {
        var (model, count) = (cells[0], cells[3]);
        double needed = model == PiecewiseLinear ? 2 * count : count;
        fault = model is not (PiecewiseLinear or Polynomial) ? Invariant($"the cost model is {model}, not 1 (points) or 2 (polynomial)")
            : !double.IsInteger(count) || count < 0 ? Invariant($"NCOST is {count}, not a count")
            : needed > cells.Length - 4 ? Invariant($"NCOST is {count}, which takes {needed} numbers, but only {cells.Length - 4} follow")
            : null;
        if (fault is not null)
            return null;

        var data = cells.Slice(4, (int)needed);
        var curve = model == Polynomial ? ReadPolynomial(data, out fault) : ReadPoints(data, out fault);
        return curve is not null && (cells[1] != 0 || cells[2] != 0)
            ? curve with { StartupCost = cells[1], ShutdownCost = cells[2] }
            : curve;
    }

    private static CostCurve? ReadPolynomial(ReadOnlySpan<double> highestFirst, out string? fault)
    {
        double[] coefficients = [.. highestFirst];
        Array.Reverse(coefficients);
        fault = Array.TrueForAll(coefficients, double.IsFinite) ? null : "a coefficient is NaN or infinite";
        return fault is null ? CostCurve.Polynomial(coefficients) : null;
    }

    private static CostCurve? ReadPoints(ReadOnlySpan<double> data, out string? fault)
    {
        var points = new List<(double, double)>();
        for (int k = 0; k < data.Length; k += 2)
        {
            if (k == 0 || points[^1] != (data[k], data[k + 1]))
                points.Add((data[k], data[k + 1]));
        }

        // A unit with one possible output is often given the same point several times.
        if (points is [(_, double cost)] && data.Length > 2)
            return ReadPolynomial([cost], out fault);
        fault = CostCurve.FaultOf([.. points]);
        return fault is null ? CostCurve.PiecewiseLinear([.. points]) : null;
    }
}
