namespace PureQueue.Cli;

/// <summary>Reads a model, with the numbers that the command line changes.</summary>
internal sealed class ModelOptions(Command command)
{
    private readonly Option<string[]> set = command.Repeated(
        "--set",
        "PATH=VALUE",
        "Change a number of the model, such as Desk.servers=3."
    );

    public bool ChangesAny(ParseResult given) => given.Has(set);

    /// <summary>
    /// Reads a model, and tells of its warnings. Those about who comes where say nothing of a run on a log.
    /// </summary>
    public Network Load(ParseResult given, string path, bool hasLog = false)
    {
        var model = ModelFile.Read(path, warns: !hasLog && !ChangesAny(given));
        Terminal.Tell(model.Warnings);
        return Change(given, model.Network, path, hasLog);
    }

    /// <summary>A model with the changes, whose warnings are then those of the changed one.</summary>
    public Network Change(ParseResult given, Network network, string path, bool hasLog)
    {
        if (!ChangesAny(given))
            return network;
        foreach (var text in given.GetValue(set)!)
        {
            var sign = text.LastIndexOf('=');
            if (
                sign <= 0
                || string.IsNullOrWhiteSpace(text[..sign])
                || Values.Setting(text[(sign + 1)..]) is not { } value
            )
                throw Messages.BadInput(
                    $"--set must be like Desk.servers=3, with a number or infinite, not \"{text}\""
                );
            network = ModelFile.Set(network, text[..sign].Trim(), value);
        }

        foreach (var warning in hasLog ? [] : network.Check())
            Terminal.Tell($"{path}: {warning}");
        return network;
    }
}
