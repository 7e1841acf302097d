using PureQueue;

namespace Samples;

/// <summary>A paired comparison with a measure of its own.</summary>
internal static class Replications
{
    public static void Run()
    {
        ExperimentResult result = Experiment
            .Of(ModelFile.Read("ward.yaml"), Stop.AtTime(3000))
            .WithReplications(40)
            .WithWarmUp(300)
            .WithSweep("Ward.servers", 28, 30)
            .WithMeasure("blocked over 4 hours", run => run.Records.Count(record => record.TimeBlocked > 4))
            .Run();

        foreach (var scenario in result.Scenarios)
            Console.WriteLine($"{scenario.Name}: {scenario["blocked over 4 hours"]}");
        Console.WriteLine($"Change in the time blocked: {result.Scenarios[1].Difference("A&E.meanBlocked")}");
        File.WriteAllText("ward.html", result.ToHtml());
    }
}
