using MathNet.Numerics;

namespace PureQueue.Tests;

public class RareEventTests
{
    private static readonly Network Queue = Network.Of(Markov(1, 4));

    [Fact]
    public void The_intervals_hold_the_gamblers_ruin()
    {
        var exact = 3 / (Math.Pow(4, 6) - 1);
        var chances = Enumerable
            .Range(0, 8)
            .Select(seed => Rough(RareEvent.Of(Queue, Present, 6).WithSeed(seed)))
            .ToList();
        Assert.InRange(chances.Count(chance => chance.Low <= exact && exact <= chance.High), 7, 8);
        Near(exact, chances.Average(chance => chance.Probability), 0.04 * exact);
        Assert.All(chances, chance => Assert.Empty(chance.Warnings));
        Assert.Equal(chances[0].Probability, Rough(RareEvent.Of(Queue, Present, 6)).Probability);
    }

    [Fact]
    public void By_a_date_the_arrivals_are_Poisson()
    {
        var exact = SpecialFunctions.GammaLowerRegularized(9, 2);
        Holds(exact, RareEvent.Of(Queue, state => state.Customers.Arrived, 9).By(2));
    }

    [Fact]
    public void From_a_state_what_has_been_drawn_stands()
    {
        // Until the service under way ends, the queue grows by the arrival that is due and by Poisson ones after it.
        var start = State.Initial(Network.Of(Markov(1, 0.5).WithInitial(1)), seed: 0);
        var end = start.Node("Desk").Customers.Single().Work!.Value;
        Assert.True(start.NextDate < end);
        Holds(
            SpecialFunctions.GammaLowerRegularized(8, end - start.NextDate),
            RareEvent.Of(start, Present, 10).By(end)
        );
    }

    [Fact]
    public void A_level_that_reads_the_ends_of_services_is_not_biased()
    {
        // The level is the end of the service under way, so the event is that the sum of two services exceeds 5.
        var network = Network.Of(
            Markov(1, 1).WithArrivals(null).WithInitial(1).WithRouting(Router.To("Next")),
            Node.Named("Next").WithService(Exponential(1))
        );
        static double Work(State state) =>
            state
                .Nodes.SelectMany(node => node.Customers)
                .Sum(customer => customer.ServiceStartDate + customer.Work ?? 0);
        Holds(Math.Exp(-5) * 6, RareEvent.Of(network, Work, 5));
    }

    [Fact]
    public void A_level_that_cannot_get_there_is_an_error()
    {
        static string Failure(RareEvent question) => Assert.Throws<SimulationException>(() => Rough(question)).Message;
        Mentions("reached 0 of its target 1, and rose no higher", Failure(RareEvent.Of(Queue, _ => 0, 1)));
        Mentions(
            "reached 3 of its target 9",
            Failure(RareEvent.Of(Network.Of(Markov(1, 4).WithQueueCapacity(2)), Present, 9))
        );
        Mentions(
            "neither reached",
            Failure(RareEvent.Of(Network.Of(Markov(1, 1, servers: 0).WithQueueCapacity(2)), Present, 9))
        );
        Mentions("not a number", Failure(RareEvent.Of(Queue, _ => double.NaN, 1)));
        Assert.Throws<OperationCanceledException>(() => RareEvent.Of(Queue, Present, 9).Estimate(new(canceled: true)));
    }

    [Fact]
    public void A_budget_that_is_too_small_for_the_precision_is_told()
    {
        var chance = RareEvent
            .Of(Queue, Present, 4)
            .WithPrecision(0.001)
            .WithMostEvents(300_000)
            .Estimate(TestContext.Current.CancellationToken);
        Mentions("The precision was not met", chance.ToString());
        Assert.InRange(chance.Events, 200_000, 400_000);
    }

    private static double Present(State state) => state.Customers.Present;

    private static RareChance Rough(RareEvent question) =>
        question.WithPrecision(0.1).Estimate(TestContext.Current.CancellationToken);

    private static void Holds(double exact, RareEvent question) =>
        Near(exact, Rough(question).Probability, 0.15 * exact);
}
