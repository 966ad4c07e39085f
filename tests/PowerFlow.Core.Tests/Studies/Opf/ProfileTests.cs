using System.Globalization;
using System.Text;

namespace PowerFlow.Core.Tests.Studies.Opf;

public class ProfileTests
{
    private const string Clean = "hours,load,wind,price\n4,0.75,1.125,-0.5\n2.5,1,0.5,1.25\n";

    private static readonly Period[] Expected =
    [
        new() { Hours = 4, LoadFactor = 0.75, WindFactor = 1.125, PriceFactor = -0.5 },
        new() { Hours = 2.5, LoadFactor = 1, WindFactor = 0.5, PriceFactor = 1.25 },
    ];

    [Theory]
    [InlineData(Clean)]
    [InlineData("hours,load,wind,price,Remarks\n4,0.75,1.125,(0.5),checked 2 May\n2.5,1,0.5,1.25\n")]
    [InlineData("hours;load;wind;price\r\n4;0,75;1,125;-0,5\r\n2,5;1;0,5;1,25")]
    [InlineData("sep=;\rDay, 2 steps;;;\r;;;\rHOURS; Load factor ;windFactor;PRICE;\r4;0.75;1.125;\u22120.5;\r\r2.5;1;.5;1.25;\r;;;")]
    [InlineData("Load\nprice\twind\tload\thours\n-5E-1\t1.125\t0.75\t4\n1.25\t0.5\t1\t2.5\n")]
    [InlineData("\"hours\",\"load\",\"wind\",\"price\"\n4,\"0,75\",\"1,125\",\"-0,5\"\n\"2,5\",1,\"0,5\",\"1,25\"\n")]
    [InlineData(",Duration (min),Load (%),Wind,Price [p.u.],Note\n,240,75,112.5 %,-0.5,\"a\nb, \"\"quoted\"\"\"\n,150,100,50%,1.25\n")]
    public void Every_way_of_saving_gives_the_same_periods(string text) => Assert.Equal(Expected, Profile.Parse(text));

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    public void The_locale_does_not_matter(string locale)
    {
        var before = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = new CultureInfo(locale);
        try
        {
            Assert.Equal(Expected, Profile.Parse(Clean.ToUpperInvariant()));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Theory]
    [InlineData("utf-8")]
    [InlineData("utf-16")]
    [InlineData("utf-16BE")]
    [InlineData("iso-8859-1")]
    public void A_marked_or_named_encoding_is_read(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        using var folder = new ScratchFolder();
        string path = folder.PathOf("day.csv");
        File.WriteAllBytes(path, [.. encoding.GetPreamble(), .. encoding.GetBytes("label;load\nFrüh;0,5\n")]);
        var periods = Profile.Load(path, new() { Encoding = Encoding.Latin1 });

        Assert.Equal([new Period { Label = "Früh", LoadFactor = 0.5 }], periods.ToArray());
    }

    [Fact]
    public void A_single_column_may_have_decimal_commas() =>
        Assert.Equal([0.5, 1.25], Profile.Parse("load\n0,5\n1,25").Select(p => p.LoadFactor));

    [Fact]
    public void Hourly_times_label_periods_of_one_hour()
    {
        var periods = Profile.Parse("date,time,load\n1 May,23:00,0.9\n2 May,00:00,0.8");

        Assert.Equal([("1 May 23:00", 1.0), ("2 May 00:00", 1.0)], periods.Select(period => (period.Label, period.Hours)));
    }

    [Theory]
    [InlineData(0.25, "date", "2025-01-01 00:00", "2025-01-01 00:15", "2025-01-01 00:30")]
    [InlineData(0.25, "time", "23:30", "23:45", "00:00")]
    [InlineData(0.25, "time (min)", "0", "15", "30")]
    [InlineData(0.25, "Zeit", "31.01.2025 23:30", "31.01.2025 23:45", "01.02.2025 00:00")]
    [InlineData(0.25, "MTU", "01.02.2025 00:00 - 01.02.2025 00:15", "01.02.2025 00:15 - 01.02.2025 00:30")]
    [InlineData(0.5, "Date,Time", "1/2/2025,11:00 PM", "1/2/2025,11:30 PM", "1/3/2025,12:00 AM")]
    [InlineData(0.5, "Year,Month,Day,Period", "2020,1,1,47", "2020,1,1,48", "2020,1,2,1")]
    [InlineData(1, "time", "2025-03-30T01:00+01:00", "2025-03-30T03:00+02:00", "2025-03-30T04:00+02:00")]
    [InlineData(1, "time", "2025-10-26T02:00+02:00", "2025-10-26T02:00+01:00", "2025-10-26 02:00 UTC")]
    [InlineData(1, "date,hour", "2025-01-01,23", "2025-01-01,24", "2025-01-02,1")]
    [InlineData(1, "time", "2025-01-01 23:00", "2025-01-01 24:00", "2025-01-02 01:00")]
    [InlineData(1, "label", "08:00", "18:00")]
    [InlineData(1, "period", "1", "2", "5")]
    [InlineData(1, "day", "weekday", "weekend")]
    [InlineData(6, "time", "45658", "45658.25", "45658.5")]
    [InlineData(24, "time", "2025-01-01", "2025-01-02", "2025-01-03")]
    [InlineData(24, "date", "12/01/2025", "13/01/2025")]
    [InlineData(24, "date", "31-Jan-25", "1-Feb-25")]
    [InlineData(24, "date", "20250131", "20250201")]
    public void A_row_lasts_until_the_next(double hours, string headings, params string[] times) => Assert.Equal(
        times.Select(_ => hours),
        Profile.Parse($"{headings},load\n{string.Concat(times.Select(time => $"{time},1\n"))}").Select(period => period.Hours));

    [Fact]
    public void A_day_on_which_the_clocks_change_has_its_own_length() => Assert.Equal(
        [24, 23, 24],
        Profile.Parse("time,load\n2025-03-29T00:00+01:00,1\n2025-03-30T00:00+01:00,1\n2025-03-31T00:00+02:00,1").Select(p => p.Hours));

    [Fact]
    public void Given_lengths_allow_uneven_times() =>
        Assert.Equal([8, 16], Profile.Parse("time,hours,load\n2025-07-01,8,1\n2025-01-01,16,1").Select(period => period.Hours));

    [Fact]
    public void An_ignored_column_and_an_undecoded_label_get_warnings()
    {
        using var folder = new ScratchFolder();
        File.WriteAllText(folder.PathOf("day.csv"), "label,load,sky,note\nFrüh,1,cloudy,checked", Encoding.Latin1);
        List<string> warnings = [];

        Profile.Load(folder.PathOf("day.csv"), new() { OnWarning = warnings.Add });

        Assert.Collection(
            warnings,
            warning => Assert.Contains("line 1: the column 'sky' has no effect", warning),
            warning => Assert.Contains("cannot be decoded", warning));
    }

    [Theory]
    [InlineData("", "empty")]
    [InlineData("1,0.9\n1,0.8", "no row of headings")]
    [InlineData("hours,load\n", "rows below")]
    [InlineData("hours,laod\n1,1", "line 1: unknown column 'laod'")]
    [InlineData("load,Load\n1,1", "repeats")]
    [InlineData("hours,load (MW)\n1,4200", "unknown unit")]
    [InlineData("hours,load\n1,0,9", "line 2: a cell has no heading")]
    [InlineData("hours;load\n8.760;1", "line 2: '8.760' under 'hours' is ambiguous")]
    [InlineData("hours;load\n1;0,5\n1.000;1", "line 3: '1.000' under 'hours' has another decimal mark than '0,5'")]
    [InlineData("hours,load\n1,\n", "line 2: the cell under 'load' is empty")]
    [InlineData("hours,load\n1,#N/A", "'#N/A' under 'load' is not a number")]
    [InlineData("hours,load\n1,NaN", "is not a number")]
    [InlineData("hours,load\n0,1", "line 2: the hours must be a positive")]
    [InlineData("hours,load\n1,1\n2,1\n3,1\n4,1", "counts 1, 2, 3")]
    [InlineData("hour,load\n4,1\n4,1", "line 3: '4' repeats the time")]
    [InlineData("time,load\n00:00,1\n00:15,1\n01:00,1", "line 4: '01:00' is 45 min after '00:15', but the usual step is 15 min")]
    [InlineData("time,load\n2025-01-01 22:00,1\n2025-01-01 23:00,1\n2025-01-03 00:00,1", "line 4: '2025-01-03 00:00' is 25 h after")]
    [InlineData("time,load\n2025-03-30 00:00,1\n2025-03-30 01:00,1\n2025-03-30 03:00,1", "add UTC offsets")]
    [InlineData("time,load\n2025-01-02,1\n2025-01-01,1", "is earlier than")]
    [InlineData("time,load\n2025-01-01T00:00Z,1\n2025-01-01T01:00,1", "only one has a UTC offset")]
    [InlineData("date,load\n01/02/2025,1\n01/03/2025,1", "line 2: '01/02/2025' may have the day or the month first")]
    [InlineData("date,load\n2025-02-28,1\n2025-02-29,1", "line 3: '2025-02-29' under 'date' is not a date")]
    [InlineData("time,load\n03:00,1\n02:00,1", "is earlier than")]
    [InlineData("time,load\n0,1\n15,1", "has no unit")]
    [InlineData("time,load\n0h00,1\n0h15,1", "is not a date or a time")]
    [InlineData("load,note\n1,5\" pipe\n1,6\" pipe", "line 2: a quotation mark is never closed")]
    [InlineData("period,hours\nnight,8\nTotal,8", "line 3: 'Total' looks like a summary")]
    [InlineData("load,note\n1,\"open\n1,x", "never closed")]
    public void What_is_wrong_or_ambiguous_is_named(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Profile.Parse(text)).Message, StringComparison.Ordinal);

    [Fact]
    public void A_damaged_profile_gives_periods_or_an_input_error()
    {
        const string Original = "Title\ntime;load;wind (%);note\n00:00;0,75;110;\"a;b\"\n01:00;1;50,5;\n";
        const string Alphabet = "\"\n\r,;\t|.%(-e09: \0é";
        var random = new Random(6);
        int read = 0;
        for (int round = 0; round < 3000; round++)
        {
            var text = new StringBuilder(Original);
            for (int edits = random.Next(1, 4); edits > 0; edits--)
                text.Remove(random.Next(text.Length), random.Next(2))
                    .Insert(random.Next(text.Length), Alphabet[random.Next(Alphabet.Length)]);

            var failure = Record.Exception(() => Profile.Parse(text.ToString()));
            Assert.True(failure is null or InputException, $"{failure} on {text}");
            read += failure is null ? 1 : 0;
        }

        Assert.InRange(read, 1, 2999);
    }
}
