using PureQueue.Properties;

namespace Samples;

/// <summary>Kleinrock's conservation law, on every path.</summary>
internal static class Conservation
{
    public static void Run()
    {
        static double WeightedWait(History history) =>
            history.Records.Sum(record => record.ServiceTime * record.WaitingTime ?? 0);

        var law = Law.OfSameCustomers(
            "Priorities leave the sum of service times wait as it is",
            network => network.WithClasses([.. network.Classes.Select(cls => cls.WithPriority(0))]),
            (ranked, fifo) => Expect.Equal("the sum", WeightedWait(ranked), WeightedWait(fifo))
        );

        var oneServer = NetworkShape.Any.WithTopology(Topology.Line).WithNodes(1, 1).WithServers(1);
        Console.WriteLine(law.Test(oneServer.WithFeatures(Features.Disciplines).Requiring(Features.Classes)));
    }
}
