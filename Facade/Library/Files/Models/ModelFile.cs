using System.Text.Json.Nodes;

namespace PureQueue;

/// <summary>A model as it was read, with what is probably a mistake in it.</summary>
internal sealed record LoadedModel(Network Network, ImmutableArray<Problem> Warnings);

/// <summary>Models as JSON or YAML.</summary>
public static class ModelFile
{
    // While it is read, a value has its line and its path as well.
    private const int BytesForAValue = 200;

    /// <summary>The JSON Schema of a model file, for editors.</summary>
    public static string Schema =>
        ModelReader.Schema().ToJsonString(new() { WriteIndented = true, NewLine = "\n" }) + "\n";

    /// <summary>Reads a model from a file.</summary>
    /// <exception cref="InputException">
    /// The file cannot be read, or has errors. It lists them all, each with its line.
    /// </exception>
    public static Network Read(string path) => Read(path, warns: false).Network;

    /// <summary>Reads a model from JSON or YAML text.</summary>
    /// <exception cref="InputException">The model has errors. It lists them all, each with its line.</exception>
    public static Network Parse(string text)
    {
        ArgumentNullException.ThrowIfNull(text);
        return Parse(text, file: null, warns: false).Network;
    }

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
    /// <exception cref="InputException">
    /// The model has a user's function or a MathNet distribution, which no file can hold.
    /// </exception>
    public static string ToJson(Network network)
    {
        const string holdsCode =
            "the model has a user's function or a MathNet distribution, which is code and cannot be written as data";
        ArgumentNullException.ThrowIfNull(network);
        var model = ModelWriter.Write(network);
        return model.HasFunction ? throw new InputException(holdsCode) : model.Json;
    }

    /// <summary>
    /// A model as JSON for code to edit. A function or a MathNet distribution stands there as a numbered placeholder.
    /// </summary>
    public static JsonObject ToTree(Network network)
    {
        ArgumentNullException.ThrowIfNull(network);
        return ModelTree.Of(ModelWriter.Write(network).Json);
    }

    /// <summary>
    /// Reads a tree from <see cref="ToTree"/> back, with the functions of the model that it came from.
    /// </summary>
    /// <exception cref="InputException">The model has errors.</exception>
    public static Network FromTree(JsonObject tree, Network origin)
    {
        ArgumentNullException.ThrowIfNull(tree);
        ArgumentNullException.ThrowIfNull(origin);
        return ModelTree.Read(tree, ModelWriter.Write(origin).Code);
    }

    /// <summary>Writes a model to a file as JSON. The file appears whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written, or the model has functions.</exception>
    public static void Write(Network network, string path) => OutputFile.WriteText(path, ToJson(network));

    /// <summary>A model with one number changed, which is named by its keys in a model file.</summary>
    /// <param name="network">The model.</param>
    /// <param name="path">
    /// The keys, such as <c>Desk.servers</c> or <c>Desk.service.rate</c>. <c>[*]</c> stands for every item.
    /// </param>
    /// <param name="value">The new value. Infinity stands for <c>infinite</c>.</param>
    /// <exception cref="InputException">The path is not in the model, or the value makes it invalid.</exception>
    public static Network Set(Network network, string path, double value)
    {
        Require.All(Require.Name(path));
        return ModelEditor.Set(network, [new(path, value)], option: "--set");
    }

    /// <summary>
    /// Reads a model. Without <paramref name="warns"/>, it is spared the search for idle settings and overloads.
    /// </summary>
    internal static LoadedModel Read(string path, bool warns)
    {
        using var stream = InputFile.Open(path, DocumentValue.MostBytes);
        if (stream.Length > DocumentValue.MostBytes)
            throw new InputException(DocumentValue.TooLarge, path);
        var unicode = Encodings.DetectUnicode(stream);
        using var reader = InputFile.Text(stream, unicode ?? Encodings.Guess(stream));
        if (unicode is not null)
            return Parse(reader.ReadToEnd(), path, warns);

        const string guessed =
            "has bytes that are not Unicode, which were read as Windows-1252; save it as UTF-8 if names look wrong";
        var guess = new Problem("", guessed, isWarning: true) { File = path };
        try
        {
            var model = Parse(reader.ReadToEnd(), path, warns);
            return model with { Warnings = [guess, .. model.Warnings] };
        }
        catch (InputException e)
        {
            throw new InputException([.. e.Problems, guess]);
        }
    }

    internal static Network Parse(string text, IReadOnlyList<object> code) =>
        Parse(text, file: null, warns: false, code).Network;

    private static LoadedModel Parse(string text, string? file, bool warns, IReadOnlyList<object>? code = null)
    {
        if (text.Length > DocumentValue.MostBytes)
            throw new InputException(DocumentValue.TooLarge, file);
        var values = text.Count(letter => letter is ',' or ':' or '\n');
        Memory.Require(
            (double)values * BytesForAValue,
            Invariant($"has some {values:N0} values"),
            "split it, or read long lists from a log",
            file
        );
        var problems = new ModelProblems(file);
        var document = Document(text, file);
        document.SpellAlike([]);
        var network = ModelReader.Read(document, problems, code ?? []) ?? throw problems.Refusal();
        if (!network.IsTooLarge)
            Footprint.RequireSummary(network);
        var flows = new Flows(network);
        foreach (var error in Validation.Errors(flows))
            problems.Locate(error);
        if (problems.HasErrors)
            throw problems.Refusal();
        foreach (var warning in warns ? Warnings.Of(flows) : [])
            problems.Locate(warning);
        return new(network, [.. problems.ByLine]);
    }

    private static DocumentValue Document(string text, string? file)
    {
        // A DOS end-of-file mark, a second byte-order mark and old Mac line ends are no part of the content.
        text = text.TrimStart('\uFEFF').TrimEnd('\x1A', '\0');
        text = text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
        if (string.IsNullOrWhiteSpace(text))
            throw new InputException("is empty; a model needs \"nodes\"", file, 1);

        // A slash starts a comment in JSON. A brace or a bracket may start either.
        var first = text.AsSpan().TrimStart()[0];
        if (first is not ('{' or '[' or '/'))
            return new YamlDocumentReader(text, file).Read();
        var mayBeYaml = first != '/' && !Typed.Same(Path.GetExtension(file), ".json");
        try
        {
            return JsonDocumentReader.Read(text, file);
        }
        catch (InputException) when (mayBeYaml)
        {
            return new YamlDocumentReader(text, file).Read();
        }
    }
}
