namespace PureQueue.Cli;

internal sealed class NewVerb(Command command)
{
    private readonly Argument<string> file = command.File(
        "FILE",
        "Where to write it; by default model.yaml.",
        isOptional: true
    );
    private readonly Option<bool> schema = command.Flag(
        "--schema",
        "Write the JSON Schema of model files instead, for editors."
    );

    public static Verb Declare() =>
        new(
            "new",
            "Write a commented starter model.",
            command => new NewVerb(command).Execute,
            "new clinic.yaml",
            "new --schema model.schema.json"
        );

    private static string Starter(string path)
    {
        using var reader = new StreamReader(typeof(NewVerb).Assembly.GetManifestResourceStream("starter.yaml")!);
        var yaml = reader.ReadToEnd();
        if (!Typed.Same(Path.GetExtension(path), ".json"))
            return yaml;

        // Model files may have comments in JSON too, so the opening ones come along.
        var comments = yaml.Split('\n').TakeWhile(line => line.StartsWith('#')).Select(line => $"//{line[1..]}\n");
        return string.Concat(comments) + ModelFile.ToJson(ModelFile.Parse(yaml));
    }

    private ExitCode Execute(ParseResult given)
    {
        var isSchema = given.GetValue(schema);
        var path = given.GetValue(file) ?? (isSchema ? "model.schema.json" : "model.yaml");
        using var outputs = Outputs.Open([path], inputs: []);
        if (File.Exists(path) && !outputs.IsStream(path))
            throw Messages.BadInput("already exists; choose another name", path);
        outputs.Write(path, () => isSchema ? ModelFile.Schema : Starter(path));
        if (!outputs.HasFailed && !outputs.IsStream(path))
            Terminal.Print(isSchema ? $"Wrote {path}." : $"Wrote {path}. Try: pureq run {path} --until 480");
        return outputs.CodeFor(isInterrupted: false);
    }
}
