using System.CommandLine.Help;
using System.Runtime.InteropServices;

namespace PureQueue.Cli;

internal static class Program
{
    private const PosixSignal FileSizeSignal = (PosixSignal)25;

    private static int Main(string[] args)
    {
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.InvariantCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        // Past ulimit -f, a write then fails like any other, and does not end the process.
        using var tooLarge = OperatingSystem.IsWindows()
            ? null
            : PosixSignalRegistration.Create(FileSizeSignal, context => context.Cancel = true);
        var output = Terminal.Open();
        var code = Perform(args);
        if (output.Failure is null)
            return code;
        Terminal.Tell($"pureq: {output.Failure.Message}");
        return code == 0 ? (int)ExitCode.Failed : code;
    }

    private static int Perform(string[] args)
    {
        Verb[] verbs =
        [
            NewVerb.Declare(),
            FitVerb.Declare(),
            CheckVerb.Declare(),
            RunVerb.Declare(),
            ExperimentVerb.Declare(),
            OptimiseVerb.Declare(),
            SolveVerb.Declare(),
            ResumeVerb.Declare(),
            ReplayVerb.Declare(),
            WorkerVerb.Declare(),
        ];
        var root = new RootCommand("PureQueue simulates queueing networks.");
        foreach (var verb in verbs)
            root.Add(verb.Command);

        // An argument that starts with @ is a file's name like any other.
        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        var chosen = verbs.FirstOrDefault(verb => verb.Command == parsed.CommandResult.Command);
        if (parsed.Errors.Count > 0)
            return (int)Refuse(parsed, chosen);
        if (parsed.Action is null && chosen is not null)
            return (int)Execute(chosen, parsed);

        var code = parsed.Invoke();
        if (parsed.Action is HelpAction)
            PrintExamples(chosen?.Examples ?? verbs.Select(verb => verb.Examples[0]));
        return code;
    }

    private static ExitCode Refuse(ParseResult parsed, Verb? chosen)
    {
        foreach (var error in parsed.Errors)
            Terminal.Tell($"pureq: {error.Message}");
        Terminal.Tell(chosen is null ? "See: pureq --help" : $"See: pureq {chosen.Command.Name} --help");
        return ExitCode.BadInput;
    }

    private static void PrintExamples(IEnumerable<string> examples)
    {
        Terminal.Print("Examples:");
        foreach (var example in examples)
            Terminal.Print($"  pureq {example}");
    }

    private static ExitCode Execute(Verb verb, ParseResult given)
    {
        try
        {
            return verb.Execute(given);
        }
        catch (InputException e)
        {
            foreach (var problem in e.Problems)
                Terminal.Tell(problem.File is null ? $"pureq: {problem}" : problem.ToString());
            return ExitCode.BadInput;
        }
        catch (ArgumentException e) when (Messages.BadArguments(e) is { } faults)
        {
            foreach (var fault in faults)
                Terminal.Tell($"pureq: {fault}");
            return ExitCode.BadInput;
        }
        catch (OperationCanceledException)
        {
            Terminal.Tell("pureq: interrupted");
            return ExitCode.Interrupted;
        }
        catch (OutputException e)
        {
            Terminal.Tell(e.Message);
            return ExitCode.Failed;
        }
        catch (Exception e)
        {
            Terminal.Tell($"pureq: {Explain(e)}");
            return ExitCode.Failed;
        }
    }

    private static string Explain(Exception failure) =>
        failure switch
        {
            SimulationException or InsufficientMemoryException or IOException or UnauthorizedAccessException =>
                failure.Message,
            OutOfMemoryException => $"the input or its results are beyond {Memory.Limit}",
            _ => $"this is a fault in PureQueue, not in your input: {failure.GetType().Name}: {failure.Message}",
        };
}
