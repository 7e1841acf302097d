namespace PureQueue.Cli;

/// <summary>Adds arguments and options to a command, with errors that name the option and say what it takes.</summary>
internal static class Declare
{
    public static Argument<string> File(this Command command, string name, string description, bool isOptional = false)
    {
        var argument = new Argument<string>(name) { Description = description };
        if (isOptional)
            argument.Arity = ArgumentArity.ZeroOrOne;
        command.Add(argument);
        return argument;
    }

    public static Option<bool> Flag(this Command command, string name, string description) =>
        command.Added(new Option<bool>(name) { Description = description, Arity = ArgumentArity.Zero });

    public static Option<string?> Text(
        this Command command,
        string name,
        string value,
        string description,
        bool isRequired = false
    ) =>
        command.AddedWithText(
            new Option<string?>(name)
            {
                HelpName = value,
                Description = description,
                Required = isRequired,
            }
        );

    public static Option<string[]> Repeated(this Command command, string name, string value, string description) =>
        command.AddedWithText(new Option<string[]>(name) { HelpName = value, Description = description });

    public static Option<double?> Time(this Command command, string name, string value, string description) =>
        command.Parsed(name, value, description, "a number, 0 or more", Values.Time);

    public static Option<double?> Length(this Command command, string name, string description) =>
        command.Parsed(name, "LENGTH", description, "a number above 0", Values.Length);

    /// <summary>One of an enumeration's values, as a model file would spell it.</summary>
    public static Option<T?> Keyword<T>(this Command command, string name, string description)
        where T : struct, Enum =>
        command.Choice(
            name,
            description,
            Array.ConvertAll(Enum.GetValues<T>(), value => new Word<T?>(Messages.Keyword(value), value))
        );

    public static Option<int?> Count(
        this Command command,
        string name,
        string value,
        string description,
        int least,
        int most
    )
    {
        var wanted = Invariant($"a whole number from {least} to {most}");
        return command.Parsed(name, value, description, wanted, text => (int?)Values.Whole(text, least, most));
    }

    /// <summary>One of some words, in any letter case.</summary>
    public static Option<T?> Choice<T>(this Command command, string name, string description, params Word<T>[] words)
    {
        var texts = Array.ConvertAll(words, word => word.Text);
        return command.Parsed(name, string.Join('|', texts), description, $"one of {string.Join(", ", texts)}", text =>
            Array.Find(words, word => Typed.Same(word.Text, text)) is { } found ? found.Value : default
        );
    }

    /// <summary>An option that is refused, with what was wanted, when its text is parsed as null.</summary>
    public static Option<T?> Parsed<T>(
        this Command command,
        string name,
        string value,
        string description,
        string wanted,
        Func<string, T?> parse
    )
    {
        var option = new Option<T?>(name)
        {
            HelpName = value,
            Description = description,
            Arity = ArgumentArity.ExactlyOne,
        };
        option.CustomParser = result =>
        {
            var text = result.Tokens[0].Value;
            var parsed = parse(text);
            if (parsed is null)
                result.AddError($"{name} must be {wanted}, not \"{text}\"");
            return parsed;
        };
        return command.Added(option);
    }

    /// <summary>Refuses options that mean nothing without another.</summary>
    public static void Needs(this ParseResult given, Option needed, params Option[] options)
    {
        if (!given.Has(needed) && options.FirstOrDefault(given.Has) is { } stray)
            throw Messages.BadInput($"{stray.Name} has no effect without {needed.Name}");
    }

    public static bool Has(this ParseResult given, Option option) => given.GetResult(option) is { Implicit: false };

    /// <summary>Left alone, the parser would take the next option for the text that was forgotten.</summary>
    private static T AddedWithText<T>(this Command command, T option)
        where T : Option
    {
        option.Validators.Add(result =>
        {
            var texts = result.Tokens.Select(token => token.Value);
            if (texts.FirstOrDefault(text => text is ['-', '-', >= 'a' and <= 'z', ..] or "-h") is { } next)
                result.AddError($"{option.Name} needs its {option.HelpName}, but is followed by {next}");
        });
        return command.Added(option);
    }

    private static T Added<T>(this Command command, T option)
        where T : Option
    {
        command.Add(option);
        return option;
    }
}

/// <summary>A word that an option takes. As a class, it needs no collections compiled for it at each start.</summary>
internal sealed record Word<T>(string Text, T Value);
