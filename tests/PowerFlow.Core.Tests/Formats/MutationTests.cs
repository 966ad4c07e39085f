using System.Text;
using static PowerFlow.Core.Tests.Formats.CaseFiles;

namespace PowerFlow.Core.Tests.Formats;

public class MutationTests
{
    private const int Rounds = 2500;

    private const string Computing = """
        define_constants; n = size(mpc.bus, 1); [r, c] = size(mpc.gen);
        if n > 2 && ~isempty(mpc.gen), k = find(isinf(mpc.gen(:, QMAX)) | mpc.gen(:, PG) < 0); else k = []; end
        mpc.gen(k, [QMAX QMIN]) = repmat([90 -90], numel(k), 1);
        for j = 1:2:n, mpc.bus(j, VM) = max(1, sum(mpc.bus(1:j, VM)') / j); end
        mpc.branch(end + 1, :) = mpc.branch(1, :); mpc.branch(2, :) = [];
        mpc.x.y = [zeros(2, 3); 1:3] * ones(3) .^ 2; mpc.x.y(:) = 1:9; mpc.bus_name{2} = ['a' char(98)];
        mpc.z = [cellfun(@num2str, num2cell(mpc.x.y), 'UniformOutput', 0); {1, 'b', [2 3]}];
        """;

    private static readonly string[] Pieces =
    [
        "0", "1", "-1", "2", "3", "35", "0.5", "1e308", "1e-320",
        "2147483647", "-2147483648", "99999999999", "NaN", "Inf", "-Inf", "[]", "{}", "''",
        "'", "\"", "[", "]", "{", "}", "(", ")", ";", ",", ":", "\n",
        "\n0\n", "\nQ\n", "...", "%", "\n%{\n", "/", "=", "end", "@", "\0", "é", "",
    ];

    [Theory]
    [InlineData("plain.m")]
    [InlineData("computing.m")]
    [InlineData("written.m")]
    [InlineData("plain.raw")]
    public void A_damaged_file_gives_a_network_or_an_input_error(string fileName)
    {
        string original = fileName switch
        {
            "plain.m" => Valley,
            "computing.m" => Valley + Computing,
            "written.m" => AsMatpower(Network.Parse(Estuary).AddPool(3, 40, 10)),
            _ => Estuary,
        };
        int from = fileName == "computing.m" ? Valley.Length : 0, loaded = 0;
        var random = new Random(fileName.Sum(letter => letter));
        Network.Parse(original, fileName);

        for (int round = 0; round < Rounds; round++)
        {
            string text = original;
            for (int count = random.Next(1, 4); count > 0 && text.Length > from; count--)
                text = Damage(text, random.Next(from, text.Length), random);
            byte[] bytes = Encoding.UTF8.GetBytes(text);
            if (round % 10 == 0 && bytes.Length > 0)
                bytes[random.Next(bytes.Length)] = (byte)random.Next(256);

            using var stream = new MemoryStream(bytes);
            var error = Record.Exception(() => Network.Read(stream, fileName));
            if (error is not (null or InputException))
                Assert.Fail($"{error}\n{text}");
            loaded += error is null ? 1 : 0;
        }

        // Both outcomes must be common, or the damage is too slight or too gross to test much.
        Assert.InRange(loaded, Rounds / 50, Rounds * 9 / 10);
    }

    private static string Damage(string text, int at, Random random)
    {
        int length = Math.Min(random.Next(1, 60), text.Length - at), wordEnd = at;
        while (wordEnd < text.Length && (char.IsAsciiLetterOrDigit(text[wordEnd]) || text[wordEnd] == '.'))
            wordEnd++;
        string piece = Pieces[random.Next(Pieces.Length)];
        return random.Next(10) switch
        {
            0 => text[..at],
            1 => text.Remove(at, length),
            2 => text.Insert(random.Next(text.Length), text.Substring(at, length)),
            3 => text.Insert(at, piece),
            _ => text[..at] + piece + text[wordEnd..],
        };
    }
}
