using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using PowerFlow.Common;
using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats;

public class SavedFormsTests
{
    public static TheoryData<string> Forms { get; } =
    [
        "utf-8 with a mark", "utf-16", "utf-16 big-endian", "utf-16 without a mark", "utf-32", "windows-1252",
        "crlf", "cr", "doubled cr", "ctrl-z", "no final line end", "trailing blanks", "hard spaces", "other separators",
    ];

    [Theory]
    [MemberData(nameof(Forms))]
    public void A_case_is_the_same_however_it_was_saved(string form)
    {
        // A byte-order mark wins over the encoding that is named.
        var named = form is "windows-1252" or "utf-8 with a mark" ? CodePagesEncodingProvider.Instance.GetEncoding(1252)
            : form == "utf-16 without a mark" ? Encoding.Unicode : null;
        foreach (string text in new[] { Valley.Changed("Town", "Malmö–Øst"), Estuary.Changed("SOUTH", "MALMÖ–ØST") })
        {
            using var stream = new MemoryStream(Saved(text, form));
            var (clean, network) = (Network.Parse(text), Network.Read(stream, options: new() { Encoding = named }));

            AssertSame(clean, network);
            Assert.Equal(clean.Warnings.Length, network.Warnings.Length);
        }
    }

    [Theory]
    [InlineData("a = 1;\r\rb = 2;\r\n\r\r\nc = 3;\nd = $;\r", 6)]
    [InlineData("\r\n\r\n\rd = $;\r\r", 4)]
    public void Mixed_line_ends_each_count_once(string text, int line) =>
        Assert.Equal(Refused(new string('\n', line - 1) + "d = $;", "v.m").Message, Refused(text, "v.m").Message);

    [Fact]
    public void Nothing_of_one_file_shows_in_the_next_although_they_share_a_buffer()
    {
        var (kept, expected) = (new DcRecordCollector(), Network.Parse(Valley));
        Network.Parse(Estuary, "estuary.raw", kept);
        Network.Parse(Estuary.Changed("'IDLE'", "'BUSY'"), "estuary.raw");
        Network.Parse(Valley + "\nmpc.baseMVA = 7;");

        AssertSame(expected, Network.Parse(Valley));
        Assert.Equal("IDLE", Assert.Single(kept.TwoTerminalLines).Header.Text(0));
    }

    [Fact]
    public void A_stream_of_unknown_length_is_read_to_its_end()
    {
        using var packed = new MemoryStream();
        using (var packer = new GZipStream(packed, CompressionMode.Compress, leaveOpen: true))
            packer.Write(Encoding.UTF8.GetBytes($"%{new string('-', 200_000)}\n{Valley}"));
        packed.Position = 0;
        using var stream = new GZipStream(packed, CompressionMode.Decompress);

        AssertSame(Network.Parse(Valley), Network.Read(stream));
    }

    [Fact]
    public void A_name_that_cannot_be_decoded_gets_a_warning_and_a_comment_gets_none()
    {
        using var inName = new MemoryStream(Saved(Valley.Changed("Town", "Malmö"), "windows-1252"));
        using var inComment = new MemoryStream(Saved($"% Malmö\n{Valley}", "windows-1252"));

        Assert.Matches("'Malm\uFFFD.*cannot be decoded.*--encoding", Network.Read(inName).Warnings[^1]);
        Assert.Equal(Network.Parse(Valley).Warnings.Length, Network.Read(inComment).Warnings.Length);
    }

    [Theory]
    [InlineData("de-DE")]
    [InlineData("tr-TR")]
    [InlineData("sv-SE")]
    public void The_locale_changes_neither_reading_nor_writing_nor_messages(string culture)
    {
        string[] expected = Outputs();
        var before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(culture);
            Assert.Equal("1,5", 1.5.ToString(CultureInfo.CurrentCulture));
            Assert.Equal(expected, Outputs());
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }

        static string[] Outputs() =>
        [
            AsMatpower(Network.Parse(Valley, "VALLEY.M")),
            AsMatpower(Network.Parse(Estuary, "ESTUARY.RAW")),
            Refused(Valley.Changed("0.975", "-0.975"), "v.m").Message,
            Refused(Estuary.Changed("215.6", "-215.6"), "e.raw").Message,
        ];
    }

    [Theory]
    [InlineData(" \n", "empty")]
    [InlineData("{ \"case\": \"grid.m\" }", "StudyFile.Load")]
    [InlineData("m\0p\0c\0", "UTF-16 without a byte-order mark")]
    [InlineData("<!DOCTYPE html>", "HTML")]
    [InlineData("MATLAB 5.0 MAT-file\0\u0001IM", "MAT-file")]
    [InlineData("PK\u0003\u0004\0\0zipped data", "compressed")]
    public void Another_kind_of_file_is_called_what_it_is(string content, string kind)
    {
        using var stream = new MemoryStream(Encoding.ASCII.GetBytes(content));

        Assert.Contains(kind, Assert.Throws<InputException>(() => Network.Read(stream, "grid.m")).Message);
    }

    [Fact]
    public void Missing_and_oversized_files_are_input_errors()
    {
        using var folder = new ScratchFolder();
        using (var huge = File.Create(folder.PathOf("huge.m")))
            huge.SetLength(InputFile.SizeLimit + 1L);

        Assert.EndsWith(
            "larger than the limit of 256 MB", Assert.Throws<InputException>(() => Network.Load(folder.PathOf("huge.m"))).Message);
        Assert.EndsWith(
            "none.m: the file does not exist", Assert.Throws<InputException>(() => Network.Load(folder.PathOf("none.m"))).Message);
        Assert.EndsWith(
            "it holds no CGMES file: none is RDF/XML with an EQ, SSH, TP or SV profile in its header",
            Assert.Throws<InputException>(() => Network.Load(folder.PathOf(""))).Message);
        Assert.EndsWith("it is a folder, not a file", Assert.Throws<InputException>(() => OutageFile.Load(folder.PathOf(""))).Message);
    }

    [Fact]
    public void A_failed_write_leaves_the_earlier_file_whole_and_nothing_else()
    {
        using var folder = new ScratchFolder();
        string path = folder.PathOf("out.txt");
        OutputFile.Write(path, writer => writer.WriteLine("earlier"));

        var error = Assert.Throws<InputException>(() => OutputFile.Write(path, writer =>
        {
            writer.Write(new string('x', 100_000));
            throw new IOException("the disk is full");
        }));

        Assert.EndsWith("the disk is full", error.Message);
        Assert.Equal("earlier\n", File.ReadAllText(path));
        Assert.Equal(["out.txt"], folder.Names);
    }

    private static byte[] Saved(string text, string form) => form switch
    {
        "utf-8 with a mark" => Encoding.UTF8.GetBytes('\uFEFF' + text),
        "utf-16" => Encoding.Unicode.GetBytes('\uFEFF' + text),
        "utf-16 big-endian" => Encoding.BigEndianUnicode.GetBytes('\uFEFF' + text),
        "utf-16 without a mark" => Encoding.Unicode.GetBytes(text),
        "utf-32" => Encoding.UTF32.GetBytes('\uFEFF' + text),
        "windows-1252" => CodePagesEncodingProvider.Instance.GetEncoding(1252).GetBytes(text),
        _ => Encoding.UTF8.GetBytes(form switch
        {
            "crlf" => text.Changed("\n", "\r\n"),
            "cr" => text.Changed("\n", "\r"),
            "doubled cr" => text.Changed("\n", "\r\r\n"),
            "ctrl-z" => text + '\u001A',
            "no final line end" => text.TrimEnd(),
            "trailing blanks" => text.Changed("\n", " \t\n"),
            "hard spaces" => Regex.Replace(text, @"(?<=\d,?)[\t ](?=[-\d])", "\u00A0"),
            _ => Regex.Replace(text, @"(?<=\d)(\t|, )(?=[-\d])", match => match.Value == "\t" ? ", " : "  "),
        }),
    };
}
