using PureQueue;

namespace Samples;

/// <summary>A distribution, a router and a discipline that are functions.</summary>
internal static class Functions
{
    public static void Run()
    {
        var hurried = Distribution.Custom(at => at.Draw(Distribution.Exponential(1)) / (1 + at.Here.Waiting));
        var byId = Router.Custom(at => at.Customer!.Id % 2 == 0 ? "Gate" : Network.Exit);
        var opensAtTen = Discipline.Custom((at, waiting) => at.Time < 10 ? Turn.HoldUntil(10) : Turn.Serve(waiting[0]));

        var simulation = new Simulation(
            Network.Of(
                Node.Named("Desk").WithArrivals(Distribution.Exponential(1)).WithService(hurried).WithRouting(byId),
                Node.Named("Gate")
                    .WithServers(2)
                    .WithService(Distribution.Deterministic(1))
                    .WithDiscipline(opensAtTen)
                    .WithServerChoice((at, free) => free[^1])
            ),
            seed: 0
        );
        simulation.RunUntil(20);

        var first = simulation.Records.First(record => record.Node == "Gate");
        Console.WriteLine($"Customer {first.Id} started at {first.ServiceStartDate} with server {first.Server}");
    }
}
