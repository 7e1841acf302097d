namespace PureQueue.Cli;

/// <summary>Reads a model, with the numbers that the command line changes.</summary>
internal sealed class ModelOptions(Command command)
{
    private readonly Option<string[]> set = command.Repeated(
        "--set",
        "PATH=VALUE",
        "Change a number of the model, such as Desk.servers=3."
    );

    public static Network Read(string path, bool warns)
    {
        var model = ModelFile.Read(path, warns);
        Terminal.Tell(model.Warnings);
        return model.Network;
    }

    /// <summary>A model with the changes that an option gives, each like Desk.servers=3.</summary>
    public static Network With(Network network, string option, IEnumerable<string> changes)
    {
        foreach (var text in changes)
        {
            var sign = text.LastIndexOf('=');
            var hasPath = sign > 0 && !string.IsNullOrWhiteSpace(text[..sign]);
            if (!hasPath || Values.Setting(text[(sign + 1)..]) is not { } value)
                throw Messages.BadInput(
                    $"{option} must be like Desk.servers=3, with a number or infinite, not \"{text}\""
                );
            network = ModelFile.Set(network, text[..sign].Trim(), value);
        }

        return network;
    }

    /// <summary>A file's name with the changes, as a heading.</summary>
    public string Title(ParseResult given, string path) =>
        string.Join(", ", [Path.GetFileName(path), .. given.GetValue(set) ?? []]);

    public bool ChangesAny(ParseResult given) => given.Has(set);

    /// <summary>
    /// Reads a model, and tells of its warnings. Those about who comes where say nothing of a run on a log.
    /// </summary>
    public Network Load(ParseResult given, string path, bool hasLog = false)
    {
        return Change(given, Read(path, warns: !hasLog && !ChangesAny(given)), path, hasLog);
    }

    /// <summary>A model with the changes, whose warnings are then those of the changed one.</summary>
    public Network Change(ParseResult given, Network network, string path, bool hasLog)
    {
        if (!ChangesAny(given))
            return network;
        network = With(network, set.Name, given.GetValue(set)!);

        foreach (var warning in hasLog ? [] : network.Check())
            Terminal.Tell($"{path}: {warning}");
        return network;
    }
}
