using static System.FormattableString;

namespace PowerFlow.Hvdc.DcGrids;

/// <summary>What messages and binding limits call the elements of one DC grid. Positions count from 0.</summary>
/// <param name="Owner">The name of the grid, or of the wind farm whose link it is.</param>
/// <param name="IsLink">Whether it is a farm's link, whose parts the user never numbered.</param>
internal readonly record struct DcNames(string Owner, bool IsLink)
{
    public string Bus(int id) => IsLink ? Converter(id - 1, null) : Invariant($"{Owner} bus {id}");

    public string Line(int position, DcLine line) =>
        IsLink ? $"{Owner} link" : Invariant($"{Owner} line {position + 1} ({line.FromBus}-{line.ToBus})");

    public string Converter(int position, string? name) =>
        IsLink ? $"{Owner} {(position == 0 ? "rectifier" : "inverter")}"
        : name is null ? Invariant($"{Owner} converter {position + 1}")
        : Invariant($"{Owner} converter {position + 1} ({name})");

    public string Generator(int position) => Invariant($"{Owner} generator {position + 1}");
}
