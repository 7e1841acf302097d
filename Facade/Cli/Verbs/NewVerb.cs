namespace PureQueue.Cli;

internal sealed class NewVerb : Verb
{
    private readonly Argument<string> file;
    private readonly Option<bool> schema;

    public NewVerb()
        : base("new", "Write a commented starter model.", "new clinic.yaml", "new --schema model.schema.json")
    {
        file = Command.File("FILE", "Where to write it; by default model.yaml.");
        file.Arity = ArgumentArity.ZeroOrOne;
        schema = Command.Flag("--schema", "Write the JSON Schema of model files instead, for editors.");
    }

    public override int Execute(ParseResult given)
    {
        var path = given.GetValue(file) ?? (given.GetValue(schema) ? "model.schema.json" : "model.yaml");
        if (File.Exists(path) && !path.StartsWith("/dev/std", StringComparison.Ordinal))
            throw new InputException("already exists; choose another name", path);
        using var reader = new StreamReader(typeof(NewVerb).Assembly.GetManifestResourceStream("starter.yaml")!);
        var starter = reader.ReadToEnd();
        AtomicFile.WriteText(
            path,
            given.GetValue(schema) ? ModelFile.Schema
                : Item.Same(Path.GetExtension(path), ".json") ? AsJson(starter)
                : starter
        );
        Terminal.Print(given.GetValue(schema) ? $"Wrote {path}." : $"Wrote {path}. Try: pureq run {path} --until 480");
        return Program.Done;
    }

    // Model files may have comments in JSON too, so the opening ones come along.
    private static string AsJson(string starter) =>
        string.Concat(starter.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => $"//{line[1..]}\n"))
        + ModelFile.ToJson(ModelFile.Parse(starter));
}
