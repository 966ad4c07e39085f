using PowerFlow.Common;
using PowerFlow.Reports.Charts;

namespace PowerFlow.Reports.Tests;

public class PresentationTests
{
    [Theory]
    [InlineData(0, "0")]
    [InlineData(1234.56, "1,235")]
    [InlineData(-0.0123456, "-0.01235")]
    [InlineData(2.5e-9, "2.5e-9")]
    [InlineData(double.NaN, "")]
    [InlineData(double.NegativeInfinity, "-inf")]
    public void Numbers_of_any_size_keep_four_digits(double value, string text) => Assert.Equal(text, Wording.Significant(value));

    [Fact]
    public void A_rounded_zero_has_no_sign() => Assert.Equal("0.00", Wording.Number(-1e-9, 2));

    [Fact]
    public void A_cut_table_keeps_its_preferred_rows_and_drops_empty_columns()
    {
        var table = ReportTable.Of("Buses", [3, 9, 5]).Preferring("the largest", id => id).Id("Bus", id => id).Text("Name", _ => null);

        Assert.Equal([["3"], ["9"], ["5"]], table.Take(3).Rows);
        Assert.Equal([["9"], ["5"]], table.Take(2).Rows);
        Assert.Equal("2 of 3: the largest", table.Take(2).Note);
    }

    [Fact]
    public void A_profile_of_ten_thousand_values_is_thinned_but_keeps_its_extremes()
    {
        var points = GridCharts.Sorted(Enumerable.Range(1, 10_000).Select(value => (double)value));
        Assert.InRange(points.Length, 100, 500);
        Assert.Equal((0, 10_000), points[0]);
        Assert.Equal((100, 1), points[^1]);
    }
}
