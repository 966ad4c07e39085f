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
    public void Any_encoding_is_read(string name)
    {
        var encoding = Encoding.GetEncoding(name);
        using var folder = new ScratchFolder();
        string path = folder.PathOf("day.csv");
        File.WriteAllBytes(path, [.. encoding.GetPreamble(), .. encoding.GetBytes("label;load\nFrüh;0,5\n")]);
        var periods = Profile.Load(path);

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
    [InlineData("time,load\n00:00,1\n00:15,1", "line 3: '00:15' is not one hour after")]
    [InlineData("hour,load\n4,1\n4,1", "not one hour after")]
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
