using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Parses <c>[ ]</c> and <c>{ }</c>. Reading a case spends its time here, so plain numbers bypass the expression parser.</summary>
internal static class TableParser
{
    private const int EntryLimit = 50_000_000;

    public static TableNode Parse(Scanner scanner, ExpressionParser expressions)
    {
        char closer = scanner.Current == '{' ? '}' : ']';
        var table = new TableNode(Braces: closer == '}', [], [], [], []);
        int opened = scanner.Line;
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
                    table.RowEnds.Add(table.Numbers.Count);
                if (mark == closer)
                    return table;
                (rowOpen, commaAllowed, separated) = (rowOpen && mark == ',', false, true);
                scanner.SkipBlanks();
            }
            if (scanner.AtEnd || scanner.Current == '=')
                throw scanner.Error(Invariant($"the table {expressions.Subject}, opened on line {opened}, is not closed by '{closer}'"));
            if (table.Numbers.Count == EntryLimit)
                throw scanner.Error(Invariant($"the table {expressions.Subject} has more than {EntryLimit} entries"));
            if (!separated)
                throw scanner.Unexpected($"a blank, ',' or ';' after an entry of {expressions.Subject}");

            if (!rowOpen)
                table.RowLines.Add(scanner.Line);
            rowOpen = commaAllowed = true;
            if (!TakePlainNumber(scanner, out double number))
                table.Computed.Add((table.Numbers.Count, scanner.Line, expressions.ParseTableEntry()));
            table.Numbers.Add(number);
        }
    }

    /// <summary>Takes a signed number only when what follows shows that it is the whole entry.</summary>
    private static bool TakePlainNumber(Scanner scanner, out double value)
    {
        var start = scanner.Mark;
        bool negative = scanner.Take('-');
        if (scanner.TakeNumber(out value))
        {
            int blanks = 0;
            while (scanner.Peek(blanks) is ' ' or '\t')
                blanks++;
            char next = scanner.Peek(blanks);
            if (next is ';' or '\n' or ',' or ']' or '}' or '%'
                || (blanks > 0 && (char.IsAsciiDigit(next) || (next is '-' or '.' && char.IsAsciiDigit(scanner.Peek(blanks + 1))))))
            {
                value = negative ? -value : value;
                return true;
            }
        }
        (scanner.Mark, value) = (start, 0);
        return false;
    }
}
