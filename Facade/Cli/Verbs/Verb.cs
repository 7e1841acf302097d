namespace PureQueue.Cli;

/// <summary>One command of the tool: its options, its examples, and what it does.</summary>
internal abstract class Verb(string name, string description, params string[] examples)
{
    public Command Command { get; } = new(name, description);

    public string[] Examples { get; } = examples;

    /// <summary>Carries the command out, and gives the exit code.</summary>
    public abstract int Execute(ParseResult given);

    /// <summary>Reads a model, and tells of its warnings. Those about who comes where say nothing of a run on a log.</summary>
    protected static Network Load(string path, bool hasLog = false)
    {
        var (network, warnings) = ModelFile.Read(path, warns: !hasLog);
        Terminal.Tell(warnings);
        return network;
    }
}
