namespace PureQueue;

/// <summary>Models as JSON or YAML.</summary>
public static class ModelFile
{
    /// <summary>The JSON Schema of a model file, for editors.</summary>
    public static string Schema =>
        ModelReader.Schema().ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n";

    /// <summary>Reads a model from a file.</summary>
    /// <exception cref="InputException">The file cannot be read, or has errors. It lists them all, each with its line.</exception>
    public static Network Read(string path) => Read(path, warns: false).Network;

    /// <summary>Reads a model from JSON or YAML text.</summary>
    /// <exception cref="InputException">The model has errors. It lists them all, each with its line.</exception>
    public static Network Parse(string text) =>
        Parse(text ?? throw new ArgumentNullException(nameof(text)), null, warns: false).Network;

    /// <summary>Every problem of a file, each with its line: the errors, or else the warnings.</summary>
    public static ImmutableArray<Problem> Check(string path)
    {
        try
        {
            return Read(path, warns: true).Warnings;
        }
        catch (InputException e)
        {
            return e.Problems;
        }
    }

    /// <summary>A model as JSON, which reads back as an equal network.</summary>
    /// <exception cref="InputException">The model has a user's function or a MathNet distribution, which no file can hold.</exception>
    public static string ToJson(Network network) =>
        ModelWriter.Write(network ?? throw new ArgumentNullException(nameof(network))) is (var json, false)
            ? json
            : throw new InputException(
                "the model has a user's function or a MathNet distribution, which is code and cannot be written as data"
            );

    /// <summary>Writes a model to a file as JSON. The file appears whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written, or the model has functions.</exception>
    public static void Write(Network network, string path) => AtomicFile.WriteText(path, ToJson(network));

    internal static (Network Network, ImmutableArray<Problem> Warnings) Read(string path, bool warns)
    {
        using var stream = InputFile.Open(path, Item.MostBytes);
        if (stream.Length > Item.MostBytes)
            throw new InputException(Item.TooLarge, path);
        var (encoding, isGuess) = InputFile.Detect(stream);
        using var reader = InputFile.Text(stream, encoding);
        var guess = new Problem(
            "",
            "is not Unicode, and was read as Windows-1252; save it as UTF-8 if names look wrong",
            isWarning: true
        )
        {
            File = path,
        };
        try
        {
            var (network, warnings) = Parse(reader.ReadToEnd(), path, warns);
            return (network, isGuess ? warnings.Insert(0, guess) : warnings);
        }
        catch (InputException e) when (isGuess)
        {
            throw new InputException(e.Problems.Add(guess));
        }
    }

    private static (Network Network, ImmutableArray<Problem> Warnings) Parse(string text, string? file, bool warns)
    {
        if (text.Length > Item.MostBytes)
            throw new InputException(Item.TooLarge, file);
        var findings = new Findings(file);
        if (ModelReader.Read(Document(text, file), findings) is not { } network)
            throw Failure(findings);
        var flows = new Flows(network);
        foreach (var error in Validation.Errors(flows))
            findings.Locate(error);
        if (findings.Problems.Any(problem => !problem.IsWarning))
            throw Failure(findings);
        foreach (var warning in warns ? Warnings.Of(flows) : [])
            findings.Locate(warning);
        return (network, [.. findings.Problems.OrderBy(problem => problem.Line)]);
    }

    private static InputException Failure(Findings findings) =>
        new(findings.Problems.Where(problem => !problem.IsWarning).OrderBy(problem => problem.Line));

    private static Item Document(string text, string? file)
    {
        // A DOS end-of-file mark, a second byte-order mark and old Mac line ends are no part of the content.
        text = text.TrimStart('\uFEFF')
            .TrimEnd('\x1A', '\0')
            .Replace("\r\n", "\n", StringComparison.Ordinal)
            .Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException("is empty; a model needs \"nodes\"", file, 1);
        if (text.AsSpan().TrimStart()[0] is not ('{' or '/' or '['))
            return new YamlDocumentReader(text, file).Read();
        try
        {
            return JsonDocumentReader.Read(text, file);
        }
        catch (InputException)
            when (!Item.Same(Path.GetExtension(file), ".json") && text.AsSpan().TrimStart()[0] != '/')
        {
            // YAML can be written in braces too.
            return new YamlDocumentReader(text, file).Read();
        }
    }
}
