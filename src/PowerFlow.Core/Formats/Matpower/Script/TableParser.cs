using PowerFlow.Common;
using PowerFlow.Core.Memory;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Parses <c>[ ]</c> and <c>{ }</c>. Reading a case spends its time here, so plain numbers bypass the expression parser.</summary>
internal static class TableParser
{
    private const int EntryLimit = 50_000_000;

    public static TableNode Parse(Scanner scanner, ExpressionParser expressions, LeasedList<double> numbers)
    {
        char closer = scanner.Current == '{' ? '}' : ']';
        var table = new TableNode(Braces: closer == '}', [], [], [], []);
        int opened = scanner.Line, first = numbers.Count;
        scanner.Advance();

        bool rowOpen = false, commaAllowed = false;
        for (bool separated = true; ; separated = false)
        {
            separated |= scanner.SkipBlanks();
            while (scanner.Current is ';' or '\n' || scanner.Current == closer || (commaAllowed && scanner.Current == ','))
            {
                char mark = scanner.Current;
                scanner.Take(mark);
                if (mark != ',' && rowOpen)
                    table.RowEnds.Add(numbers.Count - first);
                if (mark == closer)
                    return table with { Numbers = numbers.Pop(first) };
                (rowOpen, commaAllowed, separated) = (rowOpen && mark == ',', false, true);
                scanner.SkipBlanks();
            }
            if (scanner.AtEnd || scanner.Current == '=')
                throw scanner.Error(Invariant($"the table {expressions.Subject}, opened on line {opened}, is not closed by '{closer}'"));
            if (numbers.Count >= EntryLimit)
                throw scanner.Error(Invariant($"the table {expressions.Subject} has more than {EntryLimit} entries"));
            if (!separated)
                throw scanner.Unexpected($"a blank, ',' or ';' after an entry of {expressions.Subject}");

            if (!rowOpen)
                table.RowLines.Add(scanner.Line);
            rowOpen = commaAllowed = true;
            if (TakePlainNumbers(scanner, numbers))
                continue;
            table.Computed.Add((numbers.Count - first, scanner.Line, expressions.ParseTableEntry()));
            numbers.Add(0);
        }
    }

    /// <summary>Takes signed numbers between blanks, each only when what follows shows that it is a whole entry.</summary>
    /// <returns>Whether there were any.</returns>
    private static bool TakePlainNumbers(Scanner scanner, LeasedList<double> numbers)
    {
        var text = scanner.Rest;
        int taken = 0, start = 0;
        for (bool goesOn = true; goesOn && numbers.Count < EntryLimit;)
        {
            int end = start;
            while (end < text.Length && text[end] is (>= '0' and <= '9') or '.' or '-' or '+' or 'e' or 'E')
                end++;
            int next = end;
            while (next < text.Length && text[next] is ' ' or '\t')
                next++;
            goesOn = next > end && text[next..] is [>= '0' and <= '9', ..] or ['-' or '.', >= '0' and <= '9', ..];
            bool isWhole = goesOn || text[next..] is [';' or '\n' or ',' or ']' or '}' or '%', ..];
            if (!isWhole || !Numbers.TryParse(text[start..end], out double value))
                break;
            numbers.Add(value);
            (taken, start) = (end, next);
        }
        scanner.Advance(taken);
        return taken > 0;
    }
}
