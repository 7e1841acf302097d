using System.Text.Json;
using static PureQueue.Figure;

namespace PureQueue.Cli;

internal sealed class SolveVerb : Verb
{
    private readonly Argument<string> model;
    private readonly Option<bool> asJson;

    public SolveVerb()
        : base(
            "solve",
            "Give the exact long-run figures, where theory has them.",
            "solve line.yaml",
            "solve line.yaml --json"
        )
    {
        model = Command.File("MODEL", "A JSON or YAML model file.");
        asJson = Command.Flag("--json", "Print the solution as JSON.");
    }

    public override int Execute(ParseResult given)
    {
        var path = given.GetRequiredValue(model);
        var solution = Theory.Solve(Load(path));
        if (!solution.IsSolved)
        {
            Terminal.Tell(
                $"{path}: has no exact solution here, since {solution.Reason}; estimate it with pureq experiment"
            );
            return Program.Failed;
        }

        if (given.GetValue(asJson))
            Console.Out.WriteLine(Json.Write(json => Write(json, solution)));
        else
            Print(solution);
        return Program.Done;
    }

    private static void Print(Solution solution)
    {
        Terminal.Print($"Method: {solution.Method}.");
        if (solution.MeanTimeToDeadlock is { } time)
        {
            Terminal.Print(Invariant($"The network always ends in deadlock. Mean time to deadlock: {time:G10}."));
            return;
        }

        Terminal.PrintTable(
            ["Node", "Throughput", "Utilisation", "Mean wait", "Service", "Blocked", "Waiting", "Present", "Lost"],
            solution
                .Nodes.SelectMany(node =>
                    (node.ByClass.Length > 1 ? node.ByClass : [])
                        .Select(cls => (Label: "  " + cls.Name, Of: cls))
                        .Prepend((Label: node.Name, Of: node))
                )
                .Select(row =>
                    new[]
                    {
                        row.Label,
                        Show(row.Of.Throughput),
                        Percent(row.Of.Utilisation),
                        Show(row.Of.MeanWait),
                        Show(row.Of.MeanService),
                        row.Of.MeanBlocked > 0 ? Show(row.Of.MeanBlocked) : null,
                        Show(row.Of.MeanWaiting),
                        Show(row.Of.MeanPresent),
                        row.Of.LostShare > 0 ? Percent(row.Of.LostShare) : null,
                    }
                )
        );
    }

    private static void Write(Utf8JsonWriter json, Solution solution)
    {
        // Counts belong to a run of some length, so in the long run they are undefined.
        void Figures(NodeSolution node)
        {
            json.WriteString("name", node.Name);
            json.Numbers(
                ("served", null),
                ("rejected", null),
                ("baulked", null),
                ("reneged", null),
                ("unfinished", null),
                ("throughput", node.Throughput),
                ("utilisation", node.Utilisation),
                ("meanWait", node.MeanWait),
                ("meanService", node.MeanService),
                ("meanBlocked", node.MeanBlocked),
                ("meanPresent", node.MeanPresent),
                ("meanWaiting", node.MeanWaiting),
                ("lostShare", node.LostShare)
            );
        }

        json.WriteString("method", solution.Method);
        json.Number("meanTimeToDeadlock", solution.MeanTimeToDeadlock);
        json.Objects("nodes", solution.Nodes, node =>
        {
            Figures(node);
            json.Objects("byClass", node.ByClass, Figures);
        });
        var likely = solution
            .PopulationProbabilities.Index()
            .Where(state => state.Item > 1e-15)
            .Select(state => (Invariant($"{state.Index}"), (double?)state.Item))
            .ToArray();
        json.Object("stateProbabilities", likely.Length > 0 ? likely : null, states => json.Numbers(states));
    }
}
