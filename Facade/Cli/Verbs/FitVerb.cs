namespace PureQueue.Cli;

internal sealed class FitVerb(Command command)
{
    private readonly Argument<string> log = command.File(
        "LOG",
        "A log of visits, or a run's records; - is standard input."
    );
    private readonly Option<string?> model = command.Text(
        "--out",
        "MODEL.yaml",
        "Where to write the model.",
        isRequired: true
    );
    private readonly LogFileOptions reading = new(command);
    private readonly Option<double?> cycle = command.Length(
        "--cycle",
        "Let arrivals and staffing vary over a cycle of this length; by default a day or a week, if the log has dates."
    );
    private readonly Option<long?> seed = command.Seed();
    private readonly Option<string?> report = command.Report();
    private readonly Option<bool> asJson = command.AsJson();

    public static Verb Declare() =>
        new(
            "fit",
            "Make a model from a log, and check it against that log.",
            command => new FitVerb(command).Execute,
            "fit visits.csv --time-unit min --out clinic.yaml",
            "fit calls.xlsx --column arrival=Date+Time --column service=Talk:s --time-unit min --out calls.yaml --report calls.html"
        );

    private ExitCode Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(log);
        var modelPath = given.GetValue(model)!;
        using var outputs = Outputs.Open([modelPath, given.GetValue(report)], [path]);
        Misnomers.OfPage(given.GetValue(report));

        using var interrupt = new Interrupt();
        var fit = ModelFit.Of(
            path,
            reading.Read(given, given.GetValue(seed) ?? 0),
            given.GetValue(cycle),
            interrupt.Token
        );
        LogFileOptions.Tell(path, fit.Notes, fit.Warnings);
        outputs.Write(modelPath, () =>
            Typed.Same(Path.GetExtension(modelPath), ".json") ? ModelFile.ToJson(fit.Network) : fit.Yaml
        );
        var wrote = outputs.HasFailed || outputs.IsStream(modelPath) ? "" : $"Wrote {modelPath}. ";
        outputs.Write(given.GetValue(report), () => fit.ToHtml(Terminal.CommandLine));
        if (given.GetValue(asJson))
        {
            Terminal.PrintJson(fit.ToJson());
        }
        else
        {
            Terminal.Print($"{wrote}{fit}");
            Terminal.Print(FitWording.Checks, fit.Checks);
        }

        return outputs.CodeFor(isInterrupted: false);
    }
}
