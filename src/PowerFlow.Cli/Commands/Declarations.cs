using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace PowerFlow.Cli.Commands;

/// <summary>Adds options and arguments to a command. Numbers are read the same way in every locale.</summary>
internal static class Declarations
{
    public const string FileKinds = "A MATPOWER case (.m), a PSS/E case (.raw), a CGMES model (.zip or folder) or a study (.json).";

    public static Option<bool> AddFlag(this Command command, string name, string description) =>
        command.Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<string> AddPath(this Command command, string name, string placeholder, string description) =>
        command.Added(new Option<string>(name) { HelpName = placeholder, Description = description });

    public static Option<string?> AddChoice(this Command command, string name, string[] words, string description) =>
        command.AddValue(name, string.Join('|', words), description, string.Join(" or ", words), text =>
            words.FirstOrDefault(word => word.Equals(text, StringComparison.OrdinalIgnoreCase)));

    public static Option<int?> AddInteger(this Command command, string name, string placeholder, int least, string description) =>
        command.AddValue<int?>(name, placeholder, description, $"a whole number of at least {least}", text =>
            int.TryParse(text, CultureInfo.InvariantCulture, out int value) && value >= least ? value : null);

    public static Option<double?> AddNumber(this Command command, string name, string placeholder, string description) =>
        command.AddValue(name, placeholder, description, "a number, with a decimal point and no separators", Number);

    public static Option<double?> AddFraction(this Command command, string name, string placeholder, string description) =>
        command.AddValue(name, placeholder, description, "a fraction (0.05) or a percentage (5%) that is not negative", Fraction);

    public static double? Fraction(string text) =>
        (text.EndsWith('%') ? Number(text[..^1]) / 100 : Number(text)) is >= 0 and var fraction ? fraction : null;

    /// <summary>An option that may be repeated.</summary>
    public static Option<string[]> AddList(this Command command, string name, string placeholder, string description) =>
        command.Added(new Option<string[]>(name) { HelpName = placeholder, Description = description, Arity = ArgumentArity.OneOrMore });

    public static Argument<string[]> AddFiles(this Command command)
    {
        var files = new Argument<string[]>("FILE") { Description = FileKinds, Arity = ArgumentArity.OneOrMore };

        // The parser takes whatever it does not know for a file, and a mistyped option must not let the other files be solved without it.
        files.Validators.Add(result =>
        {
            foreach (Token token in result.Tokens.Where(token => token.Value.StartsWith('-') && !File.Exists(token.Value)))
                result.AddError($"'{token.Value}' is not an option of {command.Name}.");
        });
        command.Add(files);
        return files;
    }

    private static double? Number(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value) ? value : null;

    private static Option<T?> AddValue<T>(
        this Command command, string name, string placeholder, string description, string expected, Func<string, T?> parse) =>
        command.Added(new Option<T?>(name)
        {
            HelpName = placeholder,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
            CustomParser = result =>
            {
                if (result.Tokens is not [var token])
                    return default;
                T? value = parse(token.Value);
                if (value is null)
                    result.AddError($"{name} takes {expected}, not '{token.Value}'.");
                return value;
            },
        });

    private static Option<T> Added<T>(this Command command, Option<T> option)
    {
        command.Add(option);
        return option;
    }
}
