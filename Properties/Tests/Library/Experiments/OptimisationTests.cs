namespace PureQueue.Tests;

public class OptimisationTests : InScratchFolder
{
    private const string Desks =
        "optimise desks.json --until 300 --warm-up 30 --max-replications 64 --vary Desk.servers=1..20";

    private static readonly Network Line = Network.Of(
        Markov(2, 1).WithRouting(Router.To("Next")),
        Node.Named("Next").WithService(Exponential(0.4))
    );

    [Fact]
    public void The_answer_is_the_cheapest_that_theory_allows()
    {
        var choices =
            from desks in Range(3, 12)
            from nexts in Range(6, 12)
            select (Desks: desks, Nexts: nexts, Cost: 3 * desks + nexts);
        var best = choices
            .Where(each =>
                Theory
                    .Solve(ModelFile.Set(ModelFile.Set(Line, "Desk.servers", each.Desks), "Next.servers", each.Nexts))
                    .MeanTimeInSystem <= 4.2
            )
            .MinBy(each => each.Cost);
        var experiment = Experiment
            .Of(Line, Stop.AtTime(600))
            .WithWarmUp(100)
            .WithGoalAtMost("meanTimeInSystem", 4.2)
            .Minimising("3*Desk.servers + Next.servers");
        var result = Run(
            Optimisation.Of(experiment).Varying("nodes[*].servers", Range(1, 30)).WithMaxReplications(256)
        );
        Assert.Equal(
            (true, best.Desks, best.Nexts, best.Cost),
            (result.IsMet, result.Settings["Desk.servers"], result.Settings["Next.servers"], result.Cost)
        );
        Assert.Matches(@"The next cheaper, with .* misses: meanTimeInSystem 4\.", $"{result}");

        // The figures are those of a plain experiment, whose runs the search did not see.
        var plain = Experiment
            .Of(result.Scenario.Network, Stop.AtTime(600))
            .WithWarmUp(100)
            .WithReplications(result.Scenario.Replications)
            .Estimates();
        Assert.Equal(plain["meanTimeInSystem"], result.Scenario["meanTimeInSystem"]);
    }

    [Fact]
    public void Each_level_of_a_rota_answers_to_its_own_periods_and_costs_its_length()
    {
        // With one rate for service and patience the number present is Poisson, and it settles within a minute.
        var agents = Markov(1, 5)
            .WithPatience(Exponential(5))
            .WithArrivals(PoissonIntervals([5, 20, 0, 10], [20, 60, 80, 100]))
            .WithServers(Servers.Staffing([20, 60, 80, 100], [1, 1, 1, 1]));
        var experiment = Experiment
            .Of(Network.Of(agents), Stop.AtTime(100))
            .WithPeriods(20)
            .WithGoalAtMost("Desk.periods[*].waitedShare", 0.18);
        var result = Run(
            Optimisation.Of(experiment).Varying("Desk.servers.counts[*]", Range(0, 40)).WithMaxReplications(128)
        );
        double Fewest(double load) =>
            Range(1, 40).First(level => 1 - MathNet.Numerics.Distributions.Poisson.CDF(load, level - 1) <= 0.18);
        Assert.Equal([Fewest(1), Fewest(4), 0, Fewest(2)], result.Settings.Values);
        Assert.Equal(20 * Fewest(1) + 40 * Fewest(4) + 20 * Fewest(2), result.Cost);
        Mentions(
            "in every period, take Desk.servers.counts[*] = 3, 7, 0, 4, where the server time is 420",
            $"{result}"
        );
    }

    [Fact]
    public void A_rota_with_one_goal_for_the_day_puts_its_servers_where_the_customers_are()
    {
        var agents = Markov(1, 1)
            .WithPatience(Exponential(1))
            .WithArrivals(PoissonIntervals([2, 10, 4], [40, 80, 120]))
            .WithServers(Servers.Staffing([40, 80, 120], [1, 1, 1]));
        var experiment = Experiment
            .Of(Network.Of(agents), Stop.AtTime(120))
            .WithGoalAtMost("Desk.lostShare", 0.1)
            .Minimising("Desk.servers.counts[*]");
        var result = Run(
            Optimisation.Of(experiment).Varying("Desk.servers.counts[*]", Range(1, 30)).WithMaxReplications(64)
        );
        Assert.True(result.IsMet);
        Assert.InRange(result.Cost!.Value, 17, 19);
        Assert.Equal(
            [1, 2, 0],
            Enumerable.Range(0, 3).OrderByDescending(i => result.Settings[$"Desk.servers.counts[{i}]"])
        );
    }

    [Fact]
    public void An_objective_with_figures_needs_no_goal_and_may_choose_a_rate()
    {
        // The cost of speed and of those present is least at a rate of 1 + 1 / sqrt(1).
        var experiment = Experiment
            .Of(Network.Of(Markov(1, 2)), Stop.AtTime(1000))
            .WithWarmUp(50)
            .Maximising("-Desk.service.rate - Desk.meanPresent");
        var result = Run(
            Optimisation
                .Of(experiment)
                .Varying("Desk.service.rate", Range(5, 40).Select(quarters => quarters / 4))
                .WithMaxReplications(128)
        );
        Assert.Equal(2, result.Settings["Desk.service.rate"]);
        Near(-3, result.Cost, 0.05);
    }

    [Fact]
    public void Pools_and_buffers_are_chosen_and_invalid_candidates_passed_over()
    {
        var desk = Markov(2, 1)
            .WithServers(Servers.Infinite)
            .WithNeeds([Need.Of("Staff")])
            .WithQueueCapacity(9)
            .WithInitial(3);
        var experiment = Experiment
            .Of(Network.Of(desk).WithPools(Pool.Named("Staff").WithSize(3)), Stop.AtTime(300))
            .WithGoalAtMost("Desk.lostShare", 0.07)
            .Minimising("10*Staff.size + Desk.queueCapacity");
        var result = Run(
            Optimisation
                .Of(experiment)
                .Varying("Staff.size", Range(0, 6))
                .Varying("Desk.queueCapacity", Range(0, 6))
                .WithMaxReplications(32)
        );
        var lost = Range(0, 6)
            .Select(room =>
                Theory.Solve(Network.Of(Markov(2, 1, servers: 3).WithQueueCapacity((int)room)))["Desk"].LostShare
            )
            .ToList();
        Assert.Equal([3, lost.FindIndex(share => share <= 0.07)], result.Settings.Values);
    }

    [Fact]
    public void If_nothing_meets_the_goals_the_nearest_is_shown_and_no_model_is_saved()
    {
        ModelFile.Write(Network.Of(Markov(18, 1)), At("desks.json"));
        var ended = Pureq($"{Desks} --goal Desk.meanWait<=0.001 --save-model best.json");
        Assert.Equal(1, ended.Code);
        Assert.StartsWith(
            "Nothing that was found in these ranges gives a mean wait of at most 0.001 at Desk. The nearest is 20 servers at Desk",
            ended.Output,
            StringComparison.Ordinal
        );
        Mentions("at the top of the range", ended.Errors);
        Assert.False(File.Exists(At("best.json")));
    }

    [Fact]
    public void Threads_engines_and_a_folder_change_nothing_and_a_folder_spares_the_runs()
    {
        var steps = 0;
        var counting = Network.Of(
            Markov(4, 1)
                .WithService(Custom(context => Interlocked.Increment(ref steps) * 0 + context.Draw(Exponential(1))))
        );
        Optimisation Of(Network network) =>
            Optimisation
                .Of(Experiment.Of(network, Stop.AtTime(40)).WithAutoWarmUp().WithGoalAtMost("Desk.meanWait", 0.2))
                .Varying("Desk.servers", Range(1, 20))
                .WithMaxReplications(32);
        var expected = Run(Of(Network.Of(Markov(4, 1)))).ToJson();
        Assert.Equal(
            expected,
            Run(Of(Network.Of(Markov(4, 1))), new() { Runner = Runner.Threads(1), Engine = Engine.Kernel }).ToJson()
        );
        Assert.Equal(expected, Run(Of(counting), new() { Folder = At("out") }).ToJson());

        var atFirst = Interlocked.Exchange(ref steps, 0);
        File.WriteAllText(Directory.GetFiles(At("out/batches"))[0], "damaged");
        Assert.Equal(expected, Run(Of(counting), new() { Folder = At("out") }).ToJson());
        Assert.InRange(steps, 1, atFirst / 5);
    }

    [Fact]
    public void An_interrupted_search_gives_its_best_so_far()
    {
        using var stopping = new CancellationTokenSource();
        var reports = 0;
        var search = Optimisation
            .Of(Experiment.Of(Line, Stop.AtTime(100)).WithGoalAtMost("meanTimeInSystem", 5))
            .Varying("nodes[*].servers", Range(1, 30));
        var run = new OptimisationRun(
            search,
            new()
            {
                Progress = new SimulationTests.Reporter(_ =>
                {
                    if (++reports == 12)
                        stopping.Cancel();
                }),
            },
            stopping.Token
        );
        Assert.ThrowsAny<OperationCanceledException>(run.Run);
        var soFar = run.SoFar()!;
        Assert.True(soFar.IsMet);
        Assert.InRange(soFar.Cost!.Value, 9, 59);
        Mentions("interrupted", soFar.Warnings[0]);
    }

    [Fact]
    public void The_tool_writes_JSON_a_model_and_a_report()
    {
        ModelFile.Write(Network.Of(Markov(4, 1)), At("desks.json"));
        var json = Pureq($"{Desks} --goal Desk.meanWait<=0.2 --save-model best.json --report best.html --json").Json;
        Assert.Equal(
            (6, 6, 64),
            ((int)json["settings"]!["Desk.servers"]!, (int)json["cost"]!, (int)json["scenario"]!["replications"]!)
        );
        Assert.InRange((int)json["runs"]!, 200, 2000);
        Assert.Equal(Network.Of(Markov(4, 1, servers: 6)), ModelFile.Read(At("best.json")));
        Mentions("What was tried", File.ReadAllText(At("best.html")));
    }

    [Fact]
    public void A_question_that_cannot_be_searched_is_refused()
    {
        var experiment = Experiment.Of(Line, Stop.AtTime(100));
        var desks = Optimisation.Of(experiment.WithGoalAtMost("Desk.meanWait", 1));
        IsRefused("nothing to choose", () => Run(desks));
        IsRefused("nothing to aim at", () => Run(Optimisation.Of(experiment).Varying("Desk.servers", [1, 2])));
        IsRefused("not plainly cheaper", () => Run(desks.Varying("Desk.service.rate", [1, 2])));
        IsRefused("did you mean \"Desk\"", () => Run(desks.Varying("Dsk.servers", [1, 2])));
        IsRefused("must follow a list", () => desks.Varying("Desk.routing[*]", [1, 2]));
        IsRefused("give --periods", () =>
            Run(
                Optimisation
                    .Of(experiment.WithGoalAtMost("Desk.periods[*].meanWait", 1))
                    .Varying("Desk.servers", [1, 2])
            )
        );
    }

    [Fact]
    public void In_an_experiment_too_a_star_stands_for_every_item()
    {
        var result = Experiment
            .Of(Line, Stop.AtTime(200))
            .WithPeriods(50)
            .WithSweep("nodes[*].servers", 5, 8, 9)
            .WithGoalAtMost("nodes[*].periods[*].meanWait", 0.5)
            .Run(cancellation: TestContext.Current.CancellationToken);
        Assert.All(result.Goal!.Scenario!.Network.Nodes, node => Assert.Equal(Servers.Fixed(8), node.Servers));
        Mentions("That gives at worst", $"{result.Goal}");
    }

    private static IEnumerable<double> Range(int first, int last) =>
        Enumerable.Range(first, last - first + 1).Select(number => (double)number);

    private static OptimisationResult Run(Optimisation search, ExperimentOptions? options = null) =>
        search.Run(options, TestContext.Current.CancellationToken);
}
