using System.Collections.Immutable;

namespace PowerFlow.Core;

/// <summary>The values of one element in a <see cref="TimeSeries"/>.</summary>
public sealed class SeriesColumn
{
    internal SeriesColumn(ElementId element, ImmutableArray<double> values) => (Element, Values) = (element, values);

    /// <summary>The element.</summary>
    public ElementId Element { get; }

    /// <summary>One value for each row. NaN stands for a cell that has none, which is an error only in a stretch that is studied.</summary>
    public ImmutableArray<double> Values { get; }
}
