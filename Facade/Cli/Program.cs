using System.CommandLine.Help;
using System.Text;

namespace PureQueue.Cli;

internal static class Program
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int Interrupted = 130;

    private static int Main(string[] args)
    {
        if (args is ["experiment" or "worker", ..])
            Nursery.Enlarge();
        CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        Console.OutputEncoding = new UTF8Encoding(false);
        Verb[] verbs =
        [
            new NewVerb(),
            new CheckVerb(),
            new RunVerb(),
            new ExperimentVerb(),
            new SolveVerb(),
            new ResumeVerb(),
            new ReplayVerb(),
            new WorkerVerb(),
        ];
        var root = new RootCommand("PureQueue simulates queueing networks.");
        foreach (var verb in verbs)
            root.Add(verb.Command);

        // An argument that starts with @ is a file's name like any other.
        var parsed = root.Parse(args is [] ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        var chosen = verbs.FirstOrDefault(verb => verb.Command == parsed.CommandResult.Command);
        if (parsed.Errors.Count > 0)
        {
            foreach (var error in parsed.Errors)
                Terminal.Tell($"pureq: {error.Message}");
            Terminal.Tell($"See: pureq {chosen?.Command.Name}{(chosen is null ? "" : " ")}--help");
            return BadInput;
        }

        if (parsed.Action is null && chosen is not null)
            return Guarded(() => chosen.Execute(parsed));
        var code = parsed.Invoke();
        if (parsed.Action is HelpAction)
            Console.WriteLine(
                $"Examples:\n{string.Join('\n', (chosen?.Examples ?? verbs.Select(verb => verb.Examples[0])).Select(example => $"  pureq {example}"))}"
            );
        return code;
    }

    private static int Guarded(Func<int> execute)
    {
        try
        {
            return execute();
        }
        catch (InputException e)
        {
            foreach (var problem in e.Problems)
                Terminal.Tell(problem.File is null ? $"pureq: {problem}" : problem.ToString());
            return BadInput;
        }
        catch (BadArgumentsException e)
        {
            foreach (var fault in e.Faults)
                Terminal.Tell($"pureq: {fault.Name} {fault.Message}");
            return BadInput;
        }
        catch (OperationCanceledException)
        {
            Terminal.Tell("pureq: interrupted");
            return Interrupted;
        }
        catch (Exception e)
        {
            Terminal.Tell(
                e is SimulationException or IOException or UnauthorizedAccessException ? $"pureq: {e.Message}"
                : e is OutOfMemoryException ? "pureq: out of memory; lower --max-present, or shorten the run"
                : $"pureq: this is a fault in PureQueue, not in your input: {e.GetType().Name}: {e.Message}"
            );
            return Failed;
        }
    }
}
