namespace PureQueue.Cli;

/// <summary>Adds arguments and options to a command, with errors that name the option and say what it takes.</summary>
internal static class Declare
{
    public static Argument<string> File(this Command command, string name, string description)
    {
        var argument = new Argument<string>(name) { Description = description };
        command.Add(argument);
        return argument;
    }

    public static Option<bool> Flag(this Command command, string name, string description) =>
        command.Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<string?> Text(this Command command, string name, string value, string description) =>
        command.Added(new Option<string?>(name) { HelpName = value, Description = description });

    public static Option<string[]> Repeated(this Command command, string name, string value, string description) =>
        command.Added(new Option<string[]>(name) { HelpName = value, Description = description });

    public static Option<double?> Time(this Command command, string name, string value, string description) =>
        command.Parsed(name, value, description, "a number, 0 or more", text =>
            Form.ParseNumber(text) is >= 0 and var time ? time : (double?)null
        );

    /// <summary>A whole number in a range. 1e6 is one too.</summary>
    public static Option<long?> Whole(
        this Command command,
        string name,
        string value,
        string description,
        long least,
        long most = long.MaxValue
    ) =>
        command.Parsed(
            name,
            value,
            description,
            least == long.MinValue ? "a whole number"
                : most == long.MaxValue ? Invariant($"a whole number, {least} or more")
                : Invariant($"a whole number from {least} to {most}"),
            text =>
                long.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
                && number >= least
                && number <= most
                    ? number
                    : (long?)null
        );

    /// <summary>One of some words, in any letter case.</summary>
    public static Option<T?> Choice<T>(
        this Command command,
        string name,
        string description,
        IEnumerable<(string Word, T Value)> words
    ) =>
        command.Parsed(
            name,
            string.Join('|', words.Select(word => word.Word)),
            description,
            $"one of {string.Join(", ", words.Select(word => word.Word))}",
            text => words.FirstOrDefault(word => Item.Same(word.Word, text)).Value
        );

    public static Option<T?> Parsed<T>(
        this Command command,
        string name,
        string value,
        string description,
        string wanted,
        Func<string, T?> parse
    ) =>
        command.Added(
            new Option<T?>(name)
            {
                HelpName = value,
                Description = description,
                Arity = ArgumentArity.ExactlyOne,
                CustomParser = result =>
                {
                    var parsed = parse(result.Tokens[0].Value);
                    if (parsed is null)
                        result.AddError($"{name} must be {wanted}, not \"{result.Tokens[0].Value}\"");
                    return parsed;
                },
            }
        );

    /// <summary>Refuses options that mean nothing without another.</summary>
    public static void Needs(this ParseResult given, Option needed, params Option[] options)
    {
        if (!given.Has(needed) && options.FirstOrDefault(given.Has) is { } stray)
            throw new InputException($"{stray.Name} has no effect without {needed.Name}");
    }

    public static bool Has(this ParseResult given, Option option) => given.GetResult(option) is { Implicit: false };

    private static T Added<T>(this Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }
}
