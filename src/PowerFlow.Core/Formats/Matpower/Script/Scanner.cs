using System.Text;
using System.Text.RegularExpressions;
using PowerFlow.Common;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>A position in a case file's text, whose lines end in '\n'. It knows blanks, comments, names, numbers and strings.</summary>
internal sealed partial class Scanner(ArraySegment<char> text, string fileName)
{
    public const char EndOfText = '\0';
    public const int NestingLimit = 64;
    public const int NameLimit = 256;
    private const int TermLimit = 5_000_000;
    private const string ColumnNamesMark = "%column_names%";

    private int position;
    private int depth;
    private int terms;
    private string[]? columnNames;

    public int Line { get; private set; } = 1;

    public char Current => Peek(0);

    public bool AtEnd => position >= text.Count;

    /// <summary>The text from here on.</summary>
    public ReadOnlySpan<char> Rest => text.AsSpan(position);

    public (int Position, int Line) Mark
    {
        get => (position, Line);
        set => (position, Line) = value;
    }

    public static bool IsBlank(char c) => c is ' ' or '\t' || (c is < ' ' or > '~' && c != '\n' && (char.IsWhiteSpace(c) || c == '\uFEFF'));

    public char Peek(int ahead) => (uint)(position + ahead) < (uint)text.Count ? text[position + ahead] : EndOfText;

    public void Advance(int count = 1) => position += count;

    public bool Take(char expected)
    {
        if (Current != expected)
            return false;
        position++;
        Line += expected == '\n' ? 1 : 0;
        return true;
    }

    /// <summary>Skips blanks, continuations and comments, but not the end of the line. Returns whether there were any.</summary>
    public bool SkipBlanks()
    {
        int start = position;
        while (true)
        {
            char c = Current;
            if (IsBlank(c))
                position++;
            else if (c is '%' or '#')
                SkipComment();
            else if (c == '.' && Peek(1) == '.' && Peek(2) == '.')
                SkipLine();
            else
                return position > start;
        }
    }

    /// <summary>The names on the last <c>%column_names%</c> line that no statement has claimed yet.</summary>
    public string[]? TakeColumnNames()
    {
        string[]? names = columnNames;
        columnNames = null;
        return names;
    }

    public string? TakeName()
    {
        if (!char.IsAsciiLetter(Current))
            return null;
        int start = position;
        while (char.IsAsciiLetterOrDigit(Current) || Current == '_')
            position++;
        return position - start <= NameLimit
            ? new string(text[start..position])
            : throw Error(Invariant($"a name has more than {NameLimit} characters"));
    }

    /// <summary>Takes a number without a sign, if one starts here.</summary>
    public bool TakeNumber(out double value)
    {
        value = 0;
        if (Rest is not ([>= '0' and <= '9', ..] or ['.', >= '0' and <= '9', ..]))
            return false;
        var matches = NumberLiteral().EnumerateMatches(Rest);
        matches.MoveNext();
        var literal = Rest[..matches.Current.Length];
        position += literal.Length;
        return Numbers.TryParse(literal, out value);
    }

    /// <summary>Takes the quoted string that starts here. A doubled quote stands for one.</summary>
    public string TakeString()
    {
        char quote = text[position++];
        StringBuilder? earlier = null;
        while (true)
        {
            int length = Rest.IndexOfAny(quote, '\n');
            if (length < 0 || text[position + length] == '\n')
                throw Error("a string is not closed before the end of its line");
            var part = text.AsSpan(position, length);
            position += length + 1;
            if (!Take(quote))
                return earlier?.Append(part).ToString() ?? part.ToString();
            (earlier ??= new()).Append(part).Append(quote);
        }
    }

    /// <summary>Counts one more level of brackets or blocks, so that no file can overflow the stack.</summary>
    public void Enter()
    {
        if (++depth > NestingLimit)
            throw Error(Invariant($"brackets, signs or blocks are nested more than {NestingLimit} deep"));
    }

    public void Leave() => depth--;

    /// <summary>Counts one more node of the syntax tree, which takes far more memory than its text.</summary>
    public void CountTerm()
    {
        if (++terms > TermLimit)
            throw Error(Invariant($"the file has more than {TermLimit} terms besides the plain numbers in its tables"));
    }

    public InputException Error(string message) => new(Places.Line(fileName, Line), message);

    public InputException Unexpected(string expected)
    {
        string found = AtEnd ? "the end of the file" : Current == '\n' ? "the end of the line" : Places.Quote(RestOfLine().Trim());
        return Error($"expected {expected}, but found {found}");
    }

    private ReadOnlySpan<char> RestOfLine()
    {
        int length = Rest.IndexOf('\n');
        return length < 0 ? Rest : Rest[..length];
    }

    private void SkipLine()
    {
        position += RestOfLine().Length;
        Take('\n');
    }

    private void SkipComment()
    {
        var comment = RestOfLine();
        if (comment.StartsWith(ColumnNamesMark, StringComparison.Ordinal))
        {
            columnNames = comment[ColumnNamesMark.Length..].ToString().Replace(',', ' ').Replace(';', ' ')
                .Split(default(char[]), StringSplitOptions.RemoveEmptyEntries);
        }
        if (comment.TrimEnd() is "%{" or "#{" && StartsItsLine())
            SkipBlockComment();
        else
            position += comment.Length;
    }

    private bool StartsItsLine()
    {
        int before = position - 1;
        while (before >= 0 && IsBlank(text[before]))
            before--;
        return before < 0 || text[before] == '\n';
    }

    private void SkipBlockComment()
    {
        int opened = Line;
        for (int open = 0; !AtEnd; Take('\n'))
        {
            var line = RestOfLine();
            open += line.Trim() switch { "%{" or "#{" => 1, "%}" or "#}" => -1, _ => 0 };
            position += line.Length;
            if (open == 0)
                return;
        }
        Line = opened;
        throw Error("this block comment is never closed by a line with '%}'");
    }

    // In "2.*x" and "2..." the point belongs to what follows.
    [GeneratedRegex(@"^[0-9]*(\.(?![*/^']|\.\.(?!\.))[0-9]*)?([eEdD][-+]?[0-9]+)?")]
    private static partial Regex NumberLiteral();
}
