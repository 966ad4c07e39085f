using PowerFlow.Core.Formats.Tables;

namespace PowerFlow.Core.Tests.Formats;

public class TimeTableTests
{
    [Theory]
    [InlineData("Year,Month,Day,Period,1,2\n2020,7,4,24,1102.5,1\n2020,7,5,1,985.25,2\n")]
    [InlineData("YEAR;MONTH;DAY;HOUR;1;2\n2020;Jul;4;23;1102,5;1\n2020;Jul;5;0;985,25;2\n")]
    [InlineData(",1,2\n2020-07-04 23:00:00,1102.5,1\n2020-07-05 00:00:00,985.25,2\n")]
    [InlineData(",time,1,2\n0,2020-07-04T23:00,1102.5,1\n1,2020-07-05T00:00,985.25,2\n")]
    [InlineData("Load by area;;\n;;\nZeit;1;2\n04.07.2020 23:00;1.102,5;1\n;;\n05.07.2020 00:00;985,25;2\n")]
    [InlineData("Date,Hour Ending,1,2\n7/4/2020,24:00,\"1,102.5\",1\n7/5/2020,01:00,985.25,2\n")]
    [InlineData("date\thour\t1\t2\n04/07/2020\t24\t1\u00A0102,5\t1\n05/07/2020\t1\t985,25\t2\n")]
    [InlineData("end,start,1,2\n2020-07-05 00:00,2020-07-04 23:00,1102.5,1\n2020-07-05 01:00,2020-07-05 00:00,985.25,2\n")]
    [InlineData("time,1,2\n\"Jul 4, 2020 11:00 PM\",1102.5,1\n\"Jul 5, 2020 12:00 AM\",985.25,2\n")]
    public void Every_layout_gives_the_same_times_and_values(string text)
    {
        var table = Parse(text);
        var times = table.ReadTimes("");

        Assert.Equal([new DateTime(2020, 7, 4, 23, 0, 0), new DateTime(2020, 7, 5)], times.Starts.Select(start => start.DateTime));
        Assert.Equal((TimeSpan.FromHours(1), false, null), (times.Step, times.HasOffsets, times.DateProblem));
        Assert.Equal([1102.5, 985.25, 1, 2], table.KnownColumns.SelectMany(k => table.ReadValues(k, (_, fault) => Assert.Fail(fault))));
    }

    [Theory]
    [InlineData("time,1\n2020-07-04T23:00+02:00,1")]
    [InlineData("local,time (UTC),1\n2020-07-04 23:00,2020-07-04 21:00,1")]
    public void Offsets_tie_the_times_to_utc(string text)
    {
        var times = Parse(text).ReadTimes("");
        Assert.Equal((true, new DateTime(2020, 7, 4, 21, 0, 0)), (times.HasOffsets, times.Starts[0].UtcDateTime));
    }

    [Theory]
    [InlineData("time,1\n00:00,1\n01:00,1", "no column gives the date")]
    [InlineData("time,1\n1 May 00:00,1\n1 May 01:00,1", "has no year")]
    [InlineData("time,1\n01/02/2020 00:00,1\n01/02/2020 01:00,1", "the day or the month first")]
    [InlineData("date,hour ending,1\n01/02/2020,23,1\n01/02/2020,24,1", "the day or the month first")]
    public void Rows_may_have_lengths_but_no_certain_date(string text, string cause) =>
        Assert.Contains(cause, Parse(text).ReadTimes("").DateProblem.Message);

    [Fact]
    public void Wrong_cells_are_reported_by_row_and_switches_may_be_words()
    {
        var (table, problems) = (Parse("hour,1,spare\n0,#N/A,0\n1,TRUE,0\n2,0,0\n3,0.5,0"), new List<(int, string)>());

        Assert.Equal([double.NaN, 1, 0, double.NaN], table.ReadValues(1, (row, fault) => problems.Add((row, fault)), ValueKind.Switch));
        Assert.Equal([(0, "'#N/A' under '1' is not 1 or 0"), (3, "'0.5' under '1' is not 1 or 0")], problems);
        Assert.Equal([2], table.UnknownColumns);
    }

    private static TimeTable Parse(string text) => TimeTable.Parse(text, "t.csv", heading => heading is "1" or "2", "");
}
