using System.Globalization;
using PowerFlow.Core.Formats.Matpower.Script;

namespace PowerFlow.Core.Tests.Formats.Matpower;

public class ScriptTests
{
    [Theory]
    [InlineData("x = [1 -2, 3 - 1 4-1 +5]", "1 -2 2 3 5")]
    [InlineData("x = [50/2 -50/2 12/sqrt(9) .5 1. 1d2 2E-1]", "25 -25 4 0.5 1 100 0.2")]
    [InlineData("x = [1 2; 3 4\n\n % spare\n 5, 6,;]", "1 2;3 4;5 6")]
    [InlineData("x = [1 2 sum([3 4 sum([5 6])]) 7; 8 [9 -1] 2*5]", "1 2 18 7;8 9 -1 10")]
    [InlineData("x = [1 2 3 - 4 -5 .5 2.*3 7]", "1 2 -1 -5 0.5 6 7")]
    [InlineData("x = [1 ... one\n 2...\n 3....\n 4]", "1 2 3 4")]
    [InlineData("x = [-2^2 2^-1 2^3^2 1+2*3 (1+2)*3 8/4/2]", "-4 0.5 64 7 9 1")]
    [InlineData("a = 2; x = [a (3) a' -a]", "2 3 2 -2")]
    [InlineData("x = 6./[2 3].^2 .* [2 3]", "3 2")]
    [InlineData("x = [1 2; 3 4] * [1; 1] + [10 20]", "13 23;17 27")]
    [InlineData("x = [1:3; 7:-3:0]'", "1 7;2 4;3 1")]
    [InlineData("x = zeros(2, 3); x(:) = 1:6", "1 3 5;2 4 6")]
    [InlineData("a = [1 2; 3 4]; x = [a(end, :) a(2) a(end); a(:)']", "3 4 3 4;1 3 2 4")]
    [InlineData("x = [1 2; 3 4]; x(end+1, :) = [5 6]; x(1, :) = []", "3 4;5 6")]
    [InlineData("x = [1 9; 2 8; 3 7]; x(x(:, 1) >= 2 & ~isinf(x(:, 2)), 2) = 0", "1 9;2 0;3 0")]
    [InlineData("x = [1 2]; y = x; y(1) = 5; s.a = x; t = s; t.a(2) = 7; x = [x s.a]", "1 2 1 2")]
    [InlineData("x = find([0 3 0 Inf] > 2)", "2 4")]
    [InlineData("x = []; for k = 1:3, x(k) = k^2; end", "1 4 9")]
    [InlineData("if 0, x = never(1); elseif 1 && 2 > 1\n x = 2; else x = 3; end", "2")]
    [InlineData("s = struct('a', sparse([1 2 2], [3 1 1], [5 6 1], 2, 3)); x = s.a", "0 0 5;7 0 0")]
    [InlineData("x = 1; return; x = 2", "1")]
    [InlineData("x = 1;\n%{\nx = 2;\n  %{\n  %}\nx = 3;\n%}\n%{ only a comment\nx = x + 10", "11")]
    [InlineData("[a, ~, c, d, e, f, g, h, i, j, k, l] = idx_brch; x = [a c l]", "1 3 14")]
    [InlineData("define_constants; x = [REF VMIN ANGMIN PC1 MU_PMAX COST]", "3 13 12 11 22 5")]
    [InlineData("[r, c] = size(ones(2, 5)); x = [r c sum([1 2 3]) max([4 9 2]) min(3, [1 5]) round(-2.5)]", "2 5 6 9 1 3 -3")]
    [InlineData("c = cellfun(@num2str, num2cell([7 123]), 'UniformOutput', 0); x = size(c{2})", "1 3")]
    public void Statements_mean_what_they_do_in_MATLAB(string script, string expected)
    {
        var x = Assert.IsType<Block<double>>(Run(script).Variables.Fields["x"]);

        var rows =
            x.Items.Chunk(x.Columns).Select(row => string.Join(' ', row.Select(item => item.ToString(CultureInfo.InvariantCulture))));
        Assert.Equal(expected, string.Join(';', rows));
    }

    [Theory]
    [InlineData("x = 1;\n\nsystem('ls')", 3, "'system'")]
    [InlineData("x = [1 2\n3 lots\n5 6]", 2, "'lots'")]
    [InlineData("x = [1 2\n3 4\n5\n7 8]", 3, "1 entries where others have 2")]
    [InlineData("x = [1 2\n3 'four']", 2, "'four'")]
    [InlineData("x = [1 2\n3 4.5.6]", 2, "'.6]'")]
    [InlineData("s.bus = [1 2\ns.gen = [3 4];", 2, "s.bus, opened on line 1")]
    [InlineData("x = [1 2];\nx(1, 3) = x(1, 4);", 2, "subscript 4")]
    [InlineData("x = [1 2] + [1 2 3]", 1, "do not agree")]
    [InlineData("x = 'open\n'", 1, "not closed")]
    [InlineData("x = 1\n%{\nx = 2", 2, "block comment")]
    [InlineData("if 1\nx = 1", 2, "no 'end'")]
    [InlineData("x = 1\nend\nx = 2", 3, "after the 'end'")]
    [InlineData("while 1\nend", 1, "'while'")]
    [InlineData("x = zeros(1e9)", 1, "too much")]
    [InlineData("x = 1:1e300", 1, "too much")]
    [InlineData("x = 'ab'; for k = 1:99, x = [x x]; end", 1, "too much")]
    [InlineData("for i = 1:1e5, for j = 1:1e5, x = ones(99); end, end", 1, "too much")]
    [InlineData("s.a = 1; for k = 1:999, s.a = s; end", 1, "nested")]
    public void What_cannot_be_evaluated_is_an_error_with_its_line(string script, int line, string cause)
    {
        var problem = Assert.Single(Assert.Throws<InputException>(() => Run(script)).Problems);

        Assert.Equal($"test.m, line {line}", problem.Place);
        Assert.Contains(cause, problem.Message);
    }

    [Theory]
    [InlineData("x = ", "(")]
    [InlineData("x = ", "[")]
    [InlineData("x = ", "{")]
    [InlineData("x = ", "-")]
    [InlineData("x = ", "abs(")]
    [InlineData("", "if 1\n")]
    public void Deep_nesting_is_refused(string start, string opening) =>
        Assert.Contains(
            "nested", Assert.Throws<InputException>(() => Run(start + string.Concat(Enumerable.Repeat(opening, 100_000)))).Message);

    [Fact]
    public void Long_chains_need_no_stack()
    {
        var workspace = Run($"x = 0{string.Concat(Enumerable.Repeat("+1", 50_000))}; y = x{new string('\'', 50_000)};");

        Assert.Equal(50_000, workspace.Number(workspace.Variables.Fields["y"]));
    }

    [Fact]
    public void Changing_a_large_table_entry_by_entry_takes_linear_work()
    {
        var workspace = Run("s.t = zeros(20000, 13); for k = 1:20000, s.t(k, 3) = s.t(k, 3) + 2; end; x = sum(s.t(:, 3));");

        Assert.Equal(40_000, workspace.Number(workspace.Variables.Fields["x"]));
    }

    [Fact]
    public void Numbers_are_rounded_as_the_runtime_rounds_them()
    {
        var random = new Random(5);
        string[] exponents = ["", "", "e-7", "E+12"];
        for (int round = 0; round < 2000; round++)
        {
            string digits = random.NextInt64().ToString("D19", CultureInfo.InvariantCulture)[..random.Next(1, 20)];
            string text = digits.Insert(random.Next(digits.Length + 1), ".") + exponents[round % exponents.Length];

            var workspace = Run($"x = {text.Replace('E', 'D')};");
            Assert.Equal(double.Parse(text, CultureInfo.InvariantCulture), workspace.Number(workspace.Variables.Fields["x"]));
        }
    }

    private static Workspace Run(string script)
    {
        var workspace = new Workspace("test.m", script.Length);
        new Interpreter(workspace).Run(StatementParser.Parse(script.ToCharArray(), "test.m").Body);
        return workspace;
    }
}
