namespace PureQueue.Tests;

public class JobTests : InScratchFolder
{
    [Fact]
    public void A_rerouted_customer_who_forks_back_to_the_door_gets_the_place_that_the_newcomer_left()
    {
        var network = ModelFile.Parse(
            """
            classes: [{ name: Low, priority: 1 }, { name: High }]
            nodes:
              - name: Desk
                queueCapacity: 1
                priorityPreemption: reroute
                service: 5
                routing: { type: fork, to: [Desk], join: Desk }
                byClass: { Low: { initial: 1 }, High: { arrivals: { type: dates, values: [1] } } }
            """
        );
        var desk = network.RunTo(2).State.Node("Desk");
        Assert.Equal((1, 1, 0), (desk.InService, desk.Waiting, desk.AtDoor.Count()));
    }

    [Fact]
    public void Parts_may_not_jockey_into_a_fork_that_ends_at_the_exit()
    {
        var part = Node.Named("Part")
            .WithService(Deterministic(1))
            .WithRouting(Router.To("Desk"))
            .WithPatience(Deterministic(1));
        var network = Network.Of(
            Desk(1, 1).WithRouting(Router.Fork(["Part"], "Desk")),
            part.WithJockeying(Router.Fork(["Part"], Network.Exit))
        );
        IsRefused("can leave from \"Part\"", () => network.RunTo(1));
    }

    [Fact]
    public void Nested_parts_have_labels_and_only_the_whole_is_counted()
    {
        var network = Network.Of(
            Desk(1, 0).WithRouting(Router.Fork(["Inner", "Leaf"], "exit")),
            Node.Named("Inner")
                .WithService(Deterministic(1))
                .WithRouting(Router.Fork(["Leaf"], "exit").WithCopies(Deterministic(2))),
            Node.Named("Leaf").WithService(Deterministic(3))
        );
        ModelFile.Write(network, At("model.json"));
        var summary = Pureq("run model.json --until 20 --records r.csv --json").Json;
        Assert.Equal(
            ["part", "", "1", "2", "1.1", "1.2"],
            File.ReadLines(At("r.csv")).Select(line => line.Split(',')[^1])
        );
        Assert.Equal((1, 10), ((int)summary["customers"]!["completed"]!, (double)summary["meanTimeInSystem"]!));
        Assert.Equal(0, network.RunTo(8, new() { TargetTimeInSystem = 5 }).Summary.CompletedWithin);
        IsRefused("has rows of parts", () => LogFile.Read(At("r.csv"), network));
    }

    [Fact]
    public void With_no_copies_the_customer_goes_straight_on() =>
        Assert.Equal(
            [21],
            Network
                .Of(Desk(1, 0).WithRouting(Router.Fork(["Next"], "Next").WithCopies(Deterministic(0))), SlowNext)
                .RunTo(30)
                .Exits("Next")
        );

    [Fact]
    public void Forks_that_multiply_without_end_meet_a_limit()
    {
        static string Failure(params string[] to) =>
            Assert
                .Throws<SimulationException>(() =>
                    Desk(1, 0).WithRouting(Router.Fork(to, "exit")).RunTo(1e6, new() { MaxPresent = 5000 })
                )
                .Message;
        Mentions("limit of 5,000 customers present", Failure("Desk", "Desk"));
        Mentions("1,000 forks within forks", Failure("Desk"));
    }

    [Fact]
    public void A_part_that_a_function_leads_past_its_join_stops_the_run()
    {
        var network = Network.Of(
            Desk(1, 0).WithRouting(Router.Fork(["Next"], "Desk")),
            SlowNext.WithRouting(Router.Custom(_ => "exit"))
        );
        Mentions("without reaching \"Desk\"", Assert.Throws<SimulationException>(() => network.RunTo(50)).Message);
    }

    [Fact]
    public void An_attribute_is_drawn_once_may_come_from_a_class_or_a_log_and_is_read_by_functions()
    {
        var size = Distribution.Attribute("size");
        var next = Node.Named("Next").WithService(Custom(at => at.Customer!.Attribute("size")!.Value + at.Draw(size)));
        var network = Network
            .Of(Desk(0, 0, 9).WithService(size).WithRouting(Router.To("Next")), next)
            .WithAttribute("size", Uniform(1, 2));
        var run = network.RunTo(30);
        Assert.Equal(
            run.Services().Select(record => 2 * record.ServiceTime),
            run.Services("Next").Select(record => record.ServiceTime)
        );
        Assert.Equal(2, run.Services().DistinctBy(record => record.ServiceTime).Count());
        Assert.Equal(
            [3, 12],
            network
                .WithClasses(CustomerClass.Named("Customer").WithAttribute("size", Deterministic(3)))
                .RunTo(30)
                .Exits()
        );

        var logged = new LoggedCustomer(1, "Customer", [new("Desk", null)], Leaves: false)
        {
            Attributes = new Dictionary<string, double> { ["size"] = 4 },
        };
        var waiting = network.RunTo(0.5, new() { Log = ArrivalLog.Of([logged]) });
        Snapshot.Save(waiting, At("snapshot"));
        var resumed = Snapshot.Load(At("snapshot"), network);
        resumed.RunUntil(30);
        Assert.Equal([13], resumed.Exits("Next"));
    }

    [Fact]
    public void Each_step_of_a_route_can_have_its_own_service()
    {
        var network = ModelFile.Parse(
            """
            classes: [{ name: Job, route: { type: process, steps: [{ node: Lathe, service: 2 }, Desk, { node: Lathe, service: 5 }] } }]
            nodes: [{ name: Desk, arrivals: { type: dates, values: [0] }, service: 1 }, { name: Lathe }]
            """
        );
        Assert.Equal([1, 3, 4, 9], network.RunTo(20).Records.Select(record => record.ExitDate));
        Mentions(
            "nodes[Lathe]: is overloaded: it is offered 140%",
            network.WithNode("Desk", desk => desk.WithArrivals(Exponential(0.2))).Check().Single().ToString()
        );
    }

    [Fact]
    public void Work_that_is_drawn_on_entering_is_what_would_have_been_drawn_later()
    {
        static IEnumerable<double?> Works(Discipline discipline) =>
            Network
                .Of(Markov(0.9, 1).WithDiscipline(discipline))
                .RunTo(Stop.AfterDraining(300))
                .Services()
                .Select(record => record.ServiceTime);
        static double[] Exits(Discipline discipline) => Markov(0.9, 1).WithDiscipline(discipline).RunTo(300).Exits();

        Assert.Equal(Works(Discipline.Fifo), Works(Discipline.ShortestFirst));
        Assert.Equal(
            Exits(Discipline.ShortestFirst),
            Exits(Discipline.CustomByWork((_, waiting) => Turn.Serve(waiting.MinBy(each => each.Work)!)))
        );
        Assert.NotEqual(Exits(Discipline.Fifo), Exits(Discipline.ShortestFirst));
    }

    [Fact]
    public void Speeds_go_by_weight_up_to_one_and_follow_a_change_of_weights()
    {
        static Network Sharing(double processors, double weight) =>
            Network
                .Of(
                    Node.Named("Desk")
                        .WithServers(Servers.ProcessorSharing(threshold: processors))
                        .WithClass("High", 6, 0)
                        .WithClass("Low", 6, 0, 0)
                )
                .WithClasses(CustomerClass.Named("High").WithWeight(weight), CustomerClass.Named("Low"))
                .WithTies(TiePolicy.Ordered);

        Assert.Equal([9, 18, 18], Sharing(1, weight: 4).RunTo(30).Exits().Select(date => Math.Round(date, 9)));
        Assert.Equal([6, 9, 9], Sharing(2, weight: 4).RunTo(30).Exits());
        var run = Sharing(1, weight: 1).RunTo(6);
        run.ChangeNetwork(Sharing(1, weight: 2));
        run.RunUntil(30);
        Assert.Equal([14, 18, 18], run.Exits().Select(date => Math.Round(date, 9)));
    }

    [Fact]
    public void A_sample_of_two_finds_the_one_idle_node_of_four_half_the_time()
    {
        string[] names = ["A", "B", "C", "Idle"];
        var targets = names.Select(name =>
            name == "Idle"
                ? Node.Named(name).WithService(Deterministic(0))
                : Node.Named(name).WithInitial(1).WithService(Deterministic(1e9))
        );
        var run = Network
            .Of([
                Desk(0).WithArrivals(Deterministic(1)).WithRouting(Router.LoadBalancing(names).WithSample(2)),
                .. targets,
            ])
            .RunTo(4000);
        Near(0.5, run.Summary["Idle"].Served / 4000.0, 0.03);
    }

    [Fact]
    public void A_time_until_ends_at_the_next_of_its_times()
    {
        var round = Desk(0, 1, 9, 10, 17, 23.5).WithServers(Servers.Infinite);
        Assert.Equal([10, 10, 10, 34, 34], round.WithService(Until([10, 16], 24, after: null)).RunTo(99).Exits());
        Assert.Equal([10, 16, 16, 34, 34], round.WithService(Until([16, 10], 24, Deterministic(2))).RunTo(99).Exits());
        Assert.Equal([0, 5, 24, 29], Desk(0).WithArrivals(Until([0, 5], 24, after: null)).RunTo(40).Exits());
    }
}
