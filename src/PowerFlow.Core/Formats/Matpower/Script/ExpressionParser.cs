using PowerFlow.Core.Memory;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Parses MATLAB expressions by precedence climbing. Directly inside a table, blanks separate entries.</summary>
/// <param name="scanner">The text.</param>
/// <param name="openNumbers">Collects the numbers of the tables that are still open, the innermost last.</param>
internal sealed class ExpressionParser(Scanner scanner, LeasedList<double> openNumbers)
{
    private const int PowerLevel = 9;

    private bool inTable;

    /// <summary>What the current statement assigns, for messages.</summary>
    public string Subject { get; set; } = "";

    public Node Parse() => ParseNested(insideTable: false);

    public Node ParseTableEntry() => ParseNested(insideTable: true);

    /// <summary>The fields, subscripts and transposes that follow an operand.</summary>
    public List<Step> ParseSteps()
    {
        var steps = new List<Step>();
        while (true)
        {
            scanner.CountTerm();
            var mark = scanner.Mark;
            bool spaced = scanner.SkipBlanks();
            if (spaced && (inTable || scanner.Current != '('))
            {
                scanner.Mark = mark;
                return steps;
            }
            if (scanner.Current is '(' or '{')
                steps.Add(ParseSubscripts());
            else if (scanner.Current == '.' && char.IsAsciiLetter(scanner.Peek(1)) && scanner.Take('.'))
                steps.Add(new FieldStep(scanner.TakeName()!));
            else if (scanner.Take('\'') || (scanner.Peek(1) == '\'' && scanner.Take('.') && scanner.Take('\'')))
                steps.Add(new TransposeStep());
            else
                return steps;
        }
    }

    private Node ParseNested(bool insideTable)
    {
        scanner.Enter();
        (bool outer, inTable) = (inTable, insideTable);
        var node = ParseBinary(1);
        inTable = outer;
        scanner.Leave();
        return node;
    }

    private Node ParseBinary(int lowestLevel)
    {
        var first = ParseSigned(withPowers: true);
        List<Operation>? operations = null;
        while (TakeOperator(lowestLevel, PowerLevel - 1) is (string symbol, int level))
        {
            var operand = ParseBinary(level + 1);
            var last = symbol == ":" && TakeOperator(level, level) is not null ? ParseBinary(level + 1) : null;
            (operations ??= []).Add(new Operation(symbol, operand, last));
        }
        return operations is null ? first : new ChainNode(first, operations);
    }

    // A sign binds less tightly than a power before it, as in -2^2, but may also start an exponent, as in 2^-2.
    private Node ParseSigned(bool withPowers)
    {
        scanner.SkipBlanks();
        char sign = scanner.Current;
        if (sign is '-' or '+' or '~' or '!')
        {
            scanner.Advance();
            scanner.CountTerm();
            scanner.Enter();
            var operand = ParseSigned(withPowers);
            scanner.Leave();
            return new UnaryNode(sign, operand);
        }

        var node = ParsePrimary();
        if (ParseSteps() is { Count: > 0 } steps)
            node = new AccessNode(node, steps);
        List<Operation>? powers = null;
        while (withPowers && TakeOperator(PowerLevel, PowerLevel) is (string symbol, _))
            (powers ??= []).Add(new Operation(symbol, ParseSigned(withPowers: false)));
        return powers is null ? node : new ChainNode(node, powers);
    }

    private Node ParsePrimary()
    {
        if (scanner.TakeNumber(out double number))
            return new NumberNode(number);
        if (scanner.TakeName() is { } name)
            return new NameNode(name);
        if (scanner.Current is '\'' or '"')
            return new TextNode(scanner.TakeString());
        if (scanner.Current is '[' or '{')
            return TableParser.Parse(scanner, this, openNumbers);
        if (scanner.Take('@'))
            return new HandleNode(scanner.TakeName() ?? throw scanner.Unexpected("the name of a function"));
        if (!scanner.Take('('))
            throw scanner.Unexpected($"a value for {Subject}");

        var inner = Parse();
        scanner.SkipBlanks();
        return scanner.Take(')') ? inner : throw scanner.Unexpected("')'");
    }

    private IndexStep ParseSubscripts()
    {
        char closer = scanner.Current == '{' ? '}' : ')';
        var step = new IndexStep([], Braces: closer == '}');
        scanner.Advance();
        scanner.SkipBlanks();
        if (scanner.Take(closer))
            return step;
        do
        {
            scanner.CountTerm();
            scanner.SkipBlanks();
            step.Arguments.Add(scanner.Take(':') ? new EverythingNode() : Parse());
            scanner.SkipBlanks();
        }
        while (scanner.Take(','));
        return scanner.Take(closer) ? step : throw scanner.Unexpected($"',' or '{closer}'");
    }

    private (string Symbol, int Level)? TakeOperator(int lowestLevel, int highestLevel)
    {
        var mark = scanner.Mark;
        bool spaced = scanner.SkipBlanks();
        var (symbol, level) = OperatorAt(scanner.Current, scanner.Peek(1));
        bool startsEntry = inTable && spaced && symbol is "+" or "-" && !Scanner.IsBlank(scanner.Peek(1));
        if (level < lowestLevel || level > highestLevel || startsEntry)
        {
            scanner.Mark = mark;
            return null;
        }
        scanner.Advance(symbol.Length);
        return (symbol, level);
    }

    private static (string Symbol, int Level) OperatorAt(char first, char second) => (first, second) switch
    {
        ('|', '|') => ("||", 1),
        ('&', '&') => ("&&", 2),
        ('|', _) => ("|", 3),
        ('&', _) => ("&", 4),
        ('=', '=') => ("==", 5),
        ('~' or '!', '=') => ("~=", 5),
        ('<', '=') => ("<=", 5),
        ('>', '=') => (">=", 5),
        ('<', _) => ("<", 5),
        ('>', _) => (">", 5),
        (':', _) => (":", 6),
        ('+', _) => ("+", 7),
        ('-', _) => ("-", 7),
        ('*', _) => ("*", 8),
        ('/', _) => ("/", 8),
        ('.', '*') => (".*", 8),
        ('.', '/') => ("./", 8),
        ('^', _) => ("^", PowerLevel),
        ('.', '^') => (".^", PowerLevel),
        _ => ("", 0),
    };
}
