namespace PureQueue.Tests;

/// <summary>Users' own distributions, routers, routes, disciplines, server choices and baulking.</summary>
public class FunctionTests
{
    [Fact]
    public void A_distribution_can_depend_on_time_customer_server_and_state() =>
        Assert.Equal(
            [1111, 2222],
            Desk(0, 1, 2)
                .WithServers(2)
                .WithService(
                    Custom(at =>
                        1000 * at.Time + 100 * at.Customer!.Id + 10 * at.Server!.Value + at.Node("Desk").Present
                    )
                )
                .RunTo(9999)
                .Services()
                .Select(record => record.ServiceTime)
        );

    [Fact]
    public void A_function_draws_from_the_runs_source_as_a_built_in_distribution_does()
    {
        foreach (var source in new[] { RandomSource.Keyed(3), RandomSource.Ciw(3) })
            Assert.Equal(
                Markov(1, 2).RunTo(50, new() { Source = source }).Records,
                Markov(1, 2)
                    .WithService(Custom(at => at.Draw(Exponential(2))))
                    .RunTo(50, new() { Source = source })
                    .Records
            );
    }

    [Fact]
    public void A_router_and_a_route_can_be_functions_of_the_customer()
    {
        var routed = Network.Of(
            Desk(1, 1, 3).WithRouting(Router.Custom(at => at.Customer!.Id == 2 ? "Next" : Network.Exit)),
            SlowNext
        );
        Assert.Equal(["exit", "Next", "exit"], routed.RunTo(50).Records.Select(record => record.Destination));
        var looping = routed.WithClasses(
            CustomerClass.Named("Any").WithRoute(Route.Custom(at => Enumerable.Repeat("Desk", (int)at.Customer!.Id)))
        );
        Assert.Equal([2, 3], looping.RunTo(50).Records.CountBy(record => record.Id).Select(pair => pair.Value));
        var flexible = routed.WithClasses(
            CustomerClass
                .Named("Any")
                .WithRoute(
                    Route.CustomFlexible(
                        _ =>
                            [
                                ["Desk", "Next"],
                            ],
                        RouteRule.All,
                        RouteChoice.Random
                    )
                )
        );
        Assert.Equal(
            ["Desk", "Desk", "Next"],
            flexible.RunTo(90).Records.Where(record => record.Id == 1).Select(record => record.Node).Order()
        );
    }

    [Fact]
    public void A_discipline_can_pick_anyone_or_hold_everyone_back()
    {
        var gate = Discipline.Custom(
            (at, waiting) => at.Time < 10 ? Turn.HoldUntil(10) : Turn.Serve(waiting[waiting.Count / 2])
        );
        Assert.Equal([12, 10, 11], Desk(1, 1, 2, 3).WithDiscipline(gate).RunTo(50).Starts());
    }

    [Fact]
    public void The_end_of_a_hold_lets_in_those_who_are_blocked()
    {
        var gate = SlowNext
            .WithQueueCapacity(1)
            .WithDiscipline(
                Discipline.Custom((at, waiting) => at.Time < 10 ? Turn.HoldUntil(10) : Turn.Serve(waiting[0]))
            );
        Assert.Equal([2, 10], Network.Of(Desk(1, 1, 3).WithRouting(Router.To("Next")), gate).RunTo(50).Exits());
    }

    [Fact]
    public void A_node_can_choose_among_its_free_servers()
    {
        var run = Desk(5, 1, 2, 6.5).WithServers(100).WithServerChoice((_, free) => free[^1]).RunTo(20);
        Assert.Equal([100, 99, 100], run.Services().Select(record => record.Server));
        Assert.Equal([0, 0.25, 0.5], run.Summary["Desk"].ServerUtilisation[97..].ToArray());
    }

    [Fact]
    public void Baulking_can_be_a_function() =>
        Assert.Equal(
            [3, 4],
            Desk(9, 1, 2, 3, 4)
                .WithBaulking(Baulking.Custom(at => at.Here.Present >= 2 ? 1 : 0))
                .RunTo(5)
                .Records.Where(record => record.Type == RecordType.Baulk)
                .Select(record => record.Id)
        );

    [Fact]
    public void A_function_that_answers_nonsense_stops_the_run_with_the_cause()
    {
        static void Fails(Node node, string cause) =>
            Mentions(cause, Assert.Throws<SimulationException>(() => node.RunTo(9)).Message);
        Fails(Desk(1, 1).WithRouting(Router.Custom(_ => "Dsek")), "did you mean \"Desk\"");
        Fails(Desk(1, 1).WithService(Custom(_ => double.NaN)), "drew NaN");
        Fails(Desk(1, 1).WithBatch(Custom(_ => 1.5)), "a whole number");
        Fails(Desk(1, 1).WithBaulking(Baulking.Custom(_ => 2)), "between 0 and 1");
        Fails(Desk(1, 1).WithServerChoice((_, _) => 7), "not one of the free servers");
        Fails(Desk(1, 1).WithDiscipline(Discipline.Custom((at, _) => Turn.HoldUntil(at.Time))), "a later date");
    }

    [Fact]
    public void The_laws_hold_with_functions_everywhere()
    {
        var discipline = Discipline.Custom(
            (at, waiting) => at.Uniform() < 0.2 ? Turn.HoldUntil(at.Time + 0.7) : Turn.Serve(waiting[^1])
        );
        static bool RefusesFunction(Node node) =>
            node.PoolsNamed.Any()
            || node.ServeTogether is not null
            || node.AllSettings.Any(settings => settings.Setup is not null);
        Network WithFunctions(Network network) =>
            network.WithNodes(
                network.Nodes.Select(node =>
                    node.WithDiscipline(RefusesFunction(node) ? node.Discipline : discipline)
                        .WithServerChoice((at, free) => free[(int)(at.Uniform() * free.Count)])
                        .WithService(Custom(at => at.Draw(Exponential(1)) / (1 + at.Here.Waiting)))
                        .WithJockeying(Router.Custom(at => at.Nodes.MinBy(each => each.Present)!.Name))
                )
            );
        var everything = Law.All([.. Laws.Catalogue]);

        // Initial customers who are held back may not fit, which rightly stops a run.
        FsCheck
            .Fluent.Prop.ForAll(Generators.Trials(Everything.WithFeatures(~Features.Initial).WithEvents(80)), trial =>
                Assert.Null(everything.Check(trial with { Network = WithFunctions(trial.Network) }))
            )
            .Holds(60);
    }
}
