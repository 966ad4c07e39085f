using System.Collections.Immutable;

namespace PowerFlow.Core.Formats.Tables;

/// <summary>When the rows of a table begin. Each lasts until the next, and the last as long as the one before it.</summary>
/// <param name="Starts">Rising in even steps. A time without an offset has the offset 0.</param>
/// <param name="Step">The length of a row. With offsets, a day on which the clocks change is an hour shorter or longer.</param>
/// <param name="HasOffsets">Whether the times are tied to UTC. If not, they are on a clock that the file does not name.</param>
/// <param name="DateProblem">Why the rows have lengths but no certain place in the calendar; null if they have one.</param>
internal sealed record Timeline(ImmutableArray<DateTimeOffset> Starts, TimeSpan Step, bool HasOffsets, InputProblem? DateProblem)
{
    public double Hours(int row) => (row + 1 < Starts.Length ? Starts[row + 1] - Starts[row] : Step).TotalHours;
}
