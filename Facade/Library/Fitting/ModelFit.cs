namespace PureQueue;

/// <summary>A model that has been fitted to a log, and then checked against that log.</summary>
public sealed class ModelFit
{
    private ModelFit(FittedLog fitted, long seed, CancellationToken cancellation)
    {
        Fitted = fitted;
        Yaml = new FittedYaml(fitted).Write();
        Network = ModelFile.Parse(Yaml);
        var remarks = fitted.Log.Remarks;
        try
        {
            Checks = FitCheck.Of(fitted, Network, seed, cancellation);
        }
        catch (SimulationException e)
        {
            Checks = [];
            remarks.Warnings.Add($"gives a model whose run fails: {e.Message}");
        }
        remarks.Warnings.AddRange(FitWording.Doubts(fitted));
        Notes = [.. remarks.Notes];
        Warnings = [.. remarks.WarningsAsProblems];
    }

    /// <summary>The model.</summary>
    public Network Network { get; }

    /// <summary>The model as a file to go on editing, with the evidence for each setting as a comment.</summary>
    public string Yaml { get; }

    /// <summary>The log's figures beside the model's, which tell whether to trust it.</summary>
    public ImmutableArray<FitCheck> Checks { get; }

    /// <summary>How the log was understood.</summary>
    public ImmutableArray<string> Notes { get; }

    /// <summary>What the log cannot show, where it has too few rows, and where it is burstier than the model.</summary>
    public ImmutableArray<Problem> Warnings { get; }

    internal FittedLog Fitted { get; }

    /// <summary>Fits nodes, classes, routing, arrivals, services, patience and servers to a log.</summary>
    /// <param name="path">The log.</param>
    /// <param name="options">How to read it. Its seed is that of the check too.</param>
    /// <param name="cycle">
    /// The length after which arrivals and staffing repeat. By default a day and a week are tried, if the log has
    /// dates.
    /// </param>
    /// <param name="cancellation">Stops the work.</param>
    /// <exception cref="InputException">The log cannot be read, or covers no time.</exception>
    public static ModelFit Of(
        string path,
        LogOptions? options = null,
        double? cycle = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new();
        Require.All(Require.Positive(cycle ?? 1, nameof(cycle)));
        if (options.Attributes.Count > 0)
            throw new InputException(
                "--attribute has no effect on a fit; add the attribute to the model, and run that with --log"
            );
        return new(new(ObservedLog.Read(path, options, cancellation), cycle, cancellation), options.Seed, cancellation);
    }

    /// <summary>Writes <see cref="Yaml"/> to a file, which appears whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public void WriteModel(string path) => OutputFile.WriteText(path, Yaml);

    /// <summary>The fit as <c>pureq fit --json</c> prints it.</summary>
    public string ToJson() => FitJson.Of(this);

    /// <summary>A report with each fit beside its data, as one page that opens offline.</summary>
    /// <param name="command">The command that reproduces it, if any.</param>
    public string ToHtml(string? command = null) => new FitPage(this).Render(command);

    /// <summary>How well the model does, as a sentence.</summary>
    public override string ToString() => FitWording.Verdict(this);
}
