namespace PureQueue.Cli;

/// <summary>One command of the tool: its options, its examples, and what it does.</summary>
internal sealed class Verb
{
    /// <param name="name">The word that calls it.</param>
    /// <param name="description">What it does, for the help.</param>
    /// <param name="declare">Adds its options to a command, and gives what carries it out.</param>
    /// <param name="examples">Command lines for the help, without the tool's name.</param>
    public Verb(
        string name,
        string description,
        Func<Command, Func<ParseResult, ExitCode>> declare,
        params string[] examples
    )
    {
        Command = new(name, description);
        Execute = declare(Command);
        Examples = examples;
    }

    public Command Command { get; }

    public Func<ParseResult, ExitCode> Execute { get; }

    public string[] Examples { get; }
}
