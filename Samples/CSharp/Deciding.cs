using PureQueue;

namespace Samples;

/// <summary>The cheapest servers that meet a goal.</summary>
internal static class Deciding
{
    public static void Run()
    {
        var goal = Experiment.Of(ModelFile.Read("desk.yaml"), Stop.AtTime(480)).WithGoalAtMost("Desk.waitP95", 10);
        OptimisationResult result = Optimisation.Of(goal).Varying("Desk.servers", [1, 2, 3, 4, 5, 6]).Run();
        Console.WriteLine($"{result.Settings["Desk.servers"]} desks: {result.Scenario["Desk.waitP95"]}");
    }
}
