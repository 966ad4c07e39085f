using PowerFlow.Common;

namespace PowerFlow.Core.Studies.Outages;

/// <summary>Gathers the states after many outages in one set of tables.</summary>
internal static class OutageTables
{
    /// <summary>Adds the rows of each table of a state to the one of its name after a prefix, under the outage and the period.</summary>
    public static void Append(ResultTables tables, string prefix, string outage, int period, GridState state)
    {
        foreach (var source in state.Tables)
        {
            var target = tables.Table(prefix + Prose.Capitalized(source.Name));
            for (int row = 0; row < source.RowCount; row++)
            {
                target.AddRow().Add("outage", outage).Add("period", period);
                for (int column = 0; column < source.Columns.Count; column++)
                    target.Set(target.RowCount - 1, source.Columns[column], source.CellAt(row, column));
            }
        }
    }
}
