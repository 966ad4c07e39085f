using PowerFlow.Core.Memory;
using static System.FormattableString;

namespace PowerFlow.Core.Formats.Matpower.Script;

/// <summary>Parses a case file: an optional function line, then assignments, <c>if</c> and <c>for</c>.</summary>
internal sealed class StatementParser
{
    private readonly Scanner scanner;
    private readonly ExpressionParser expressions;

    private StatementParser(Scanner scanner, ArrayLease lease) => (this.scanner, expressions) = (scanner, new(scanner, new(lease)));

    public static CaseFunction Parse(ArraySegment<char> text, string fileName)
    {
        using var lease = ArrayLease.ForReading();
        return new StatementParser(new Scanner(text, fileName), lease).ParseFile();
    }

    private CaseFunction ParseFile()
    {
        var body = ParseBlock(out string? closer);
        var (name, outputs) = ((string?)null, new List<string?>());
        if (closer == "function" && body.Count == 0)
        {
            (name, outputs) = ParseFunctionLine();
            body = ParseBlock(out closer);
        }
        if (closer == "end" && ParseBlock(out closer) is [var stray, ..])
            throw scanner.Error(Invariant($"the statement on line {stray.Line} comes after the 'end' of the function"));

        // Local functions follow the main one. They run only when called, and such a call is an error of its own.
        return closer is null or "function"
            ? new CaseFunction(name, outputs, body)
            : throw scanner.Error($"this '{closer}' closes no block");
    }

    private (string? Name, List<string?> Outputs) ParseFunctionLine()
    {
        scanner.SkipBlanks();
        List<string?> outputs = scanner.Current == '[' ? ParseNames() : [scanner.TakeName()];
        scanner.SkipBlanks();
        if (!scanner.Take('='))
            throw scanner.Unexpected("'function mpc = name', a function that returns the case");
        scanner.SkipBlanks();
        string? name = scanner.TakeName();

        // Other readers take any text here, so files with names such as "my-case.v2" exist.
        for (scanner.SkipBlanks(); !scanner.AtEnd && scanner.Current is not ('\n' or ';'); scanner.SkipBlanks())
            scanner.Advance();
        return (name, outputs);
    }

    /// <summary>Parses statements up to a keyword that closes a block, or to the end of the file, where the closer is null.</summary>
    private List<Statement> ParseBlock(out string? closer)
    {
        var statements = new List<Statement>();
        scanner.Enter();
        while (true)
        {
            do
                scanner.SkipBlanks();
            while (scanner.Take('\n') || scanner.Take(';') || scanner.Take(','));

            var start = scanner.Mark;
            closer = scanner.TakeName();
            closer = closer is "endif" or "endfor" or "endfunction" ? "end" : closer;
            if (closer is "end" or "else" or "elseif" or "function" || (closer is null && scanner.AtEnd))
                break;
            statements.Add(ParseStatement(closer, start));
        }
        scanner.Leave();
        return statements;
    }

    private Statement ParseStatement(string? word, (int Position, int Line) start)
    {
        scanner.CountTerm();
        expressions.Subject = word ?? "this statement";
        switch (word)
        {
            case "if":
                return ParseChoice(start.Line);
            case "for":
                return ParseLoop(start.Line);
            case "return":
                return Ended(new Return(start.Line));
            case "while" or "switch" or "try" or "break" or "continue" or "global" or "persistent":
                throw scanner.Error($"'{word}' cannot be evaluated in a case file");
            case null when scanner.Current == '[':
                var names = ParseNames();
                scanner.SkipBlanks();
                return scanner.Take('=')
                    ? Ended(new MultipleAssignment(start.Line, names, expressions.Parse()))
                    : throw scanner.Unexpected("'='");
            case null:
                throw scanner.Unexpected("a statement such as 'mpc.bus = [ ... ];'");
        }

        string[]? columnNames = scanner.TakeColumnNames();
        var steps = expressions.ParseSteps();
        expressions.Subject = string.Join('.', steps.OfType<FieldStep>().Take(3).Select(field => field.Name).Prepend(word));
        scanner.SkipBlanks();
        if (scanner.Peek(1) != '=' && scanner.Take('='))
            return Ended(new Assignment(start.Line, word, steps, expressions.Parse(), columnNames));
        scanner.Mark = start;
        return Ended(new Evaluation(start.Line, expressions.Parse()));
    }

    private Statement Ended(Statement statement)
    {
        scanner.SkipBlanks();
        return scanner.AtEnd || scanner.Current is '\n' or ';' or ','
            ? statement
            : throw scanner.Unexpected($"the end of the statement that starts with '{expressions.Subject}'");
    }

    private Choice ParseChoice(int line)
    {
        var choice = new Choice(line, []);
        string? closer = "elseif";
        while (closer is "elseif" or "else" && choice.Arms is [] or [.., { Condition: not null }])
            choice.Arms.Add((scanner.Line, closer == "else" ? null : expressions.Parse(), ParseBlock(out closer)));
        return closer == "end" ? choice : throw scanner.Error(Invariant($"the 'if' on line {line} has no 'end'"));
    }

    private Loop ParseLoop(int line)
    {
        scanner.SkipBlanks();
        string variable = scanner.TakeName() ?? throw scanner.Unexpected("the name of the loop's variable");
        scanner.SkipBlanks();
        if (!scanner.Take('='))
            throw scanner.Unexpected("'='");
        var loop = new Loop(line, variable, expressions.Parse(), ParseBlock(out string? closer));
        return closer == "end" ? loop : throw scanner.Error(Invariant($"the 'for' on line {line} has no 'end'"));
    }

    private List<string?> ParseNames()
    {
        var names = new List<string?>();
        scanner.Advance();
        for (scanner.SkipBlanks(); !scanner.Take(']'); scanner.SkipBlanks())
        {
            scanner.CountTerm();
            if (!scanner.Take(','))
                names.Add(scanner.Take('~') ? null : scanner.TakeName() ?? throw scanner.Unexpected("a name or ']'"));
        }
        return names;
    }
}
