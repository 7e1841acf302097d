using FsCheck.Fluent;

namespace PureQueue.Tests;

public class FitTests : InScratchFolder
{
    [Fact]
    public void A_fit_of_a_models_records_recovers_its_servers_routing_and_waits()
    {
        var shape = NetworkShape.Any.WithFeatures(Features.None).WithLoad(0.55, 0.75).WithNodes(1, 3);
        Distribution[] shapes =
        [
            Exponential(1),
            Uniform(0, 2),
            Gamma(0.7, 1 / 0.7),
            LognormalWithMean(1, 0.5),
            Deterministic(1),
            Triangular(0, 0.5, 2.5),
        ];
        var models =
            from network in Generators.Networks(shape).Generator
            where
                Theory.Solve(network) is { IsSolved: true } solution
                && solution.Nodes.All(node => node.Throughput > 0.15 * solution.Nodes.Max(each => each.Throughput))
            from forms in Gen.Elements(shapes).ArrayOf(network.Nodes.Length)
            select network.WithNodes(
                network.Nodes.Zip(forms, (node, form) =>
                    node.WithService(form * Deterministic(node.SettingsFor("Customer").Service!.Mean))
                )
            );
        Prop.ForAll(models.ToArbitrary(), network =>
            {
                var fitted = Fit(network, visits: 120_000).Network;
                var stop = Stop.AtTime(LengthFor(network, visits: 250_000));
                var (truth, estimate) = (Summary.Of(network, stop, seed: 1), Summary.Of(fitted, stop, seed: 1));
                foreach (var node in network.Nodes)
                {
                    var twin = fitted.Nodes.Single(each => each.Name == node.Name);
                    Assert.Equal(node.Servers, twin.Servers);
                    Assert.All(network.Nodes, next => Near(ShareTo(node, next), ShareTo(twin, next), 0.02));
                    Near(1, estimate[node.Name].MeanWait / truth[node.Name].MeanWait, 0.15);
                }
            })
            .Holds(5);
    }

    [Theory]
    [InlineData("{ type: exponential, mean: 2 }", "exponential")]
    [InlineData("{ type: gamma, mean: 2, sd: 1 }", "gamma")]
    [InlineData("{ type: lognormal, mean: 2, sd: 3 }", "lognormal")]
    [InlineData("{ type: weibull, shape: 2.5, scale: 2 }", "weibull")]
    [InlineData("{ type: uniform, lower: 1, upper: 3 }", "uniform")]
    [InlineData("{ type: normal, mean: 2, sd: 0.3 }", "normal")]
    [InlineData("{ type: hyperExponential, rates: [2, 0.2], probabilities: [0.7, 0.3] }", "hyperExponential")]
    [InlineData("{ type: triangular, lower: 1, mode: 3, upper: 8 }", "triangular")]
    [InlineData("2", "deterministic")]
    [InlineData(
        "{ type: mixture, of: [{ type: uniform, lower: 1, upper: 2 }, { type: uniform, lower: 8, upper: 9 }], probabilities: [0.9, 0.1] }",
        "pmf"
    )]
    public void The_family_is_recovered_or_else_the_quantiles(string written, string family)
    {
        var truth = ModelFile
            .Parse($"nodes: [{{ name: Desk, service: {written} }}]")
            .Nodes[0]
            .SettingsFor("Customer")
            .Service!;
        var times = Desk(1)
            .WithServers(Servers.Infinite)
            .WithService(truth)
            .WithInitial(4000)
            .RunTo(1e4)
            .Services()
            .Select(record => record.ServiceTime!.Value);
        var fitted = TimeFit.Of([.. times]).Distribution;
        Assert.StartsWith($"{family}(", $"{fitted}", StringComparison.Ordinal);
        Near(truth.Mean, fitted.Mean, 0.06 * truth.Mean);
        Near(Math.Sqrt(truth.Variance), Math.Sqrt(fitted.Variance), 0.12 * Math.Sqrt(truth.Variance));
    }

    [Fact]
    public void A_call_centre_is_recovered_with_its_cycle_staffing_and_patience()
    {
        var agents = Markov(1, 0.25)
            .WithArrivals(PoissonIntervals([0.5, 2, 1], [160, 320, 480]))
            .WithServers(Servers.Staffing([120, 360, 480], [2, 7, 4]))
            .WithPatience(ExponentialWithMean(6));
        var fit = Fit(Network.Of(agents), visits: 40_000, cycle: 480);
        var fitted = fit.Network.Nodes[0];
        Assert.Equal($"{agents.Servers.Describe()}", $"{fitted.Servers.Describe()}");
        Assert.Matches(
            @"rates: \[0\.(49|5)\d*, (1\.9\d*|2|2\.0\d*), (0\.9\d*|1|1\.0\d*)\], ends: \[160, 320, 480\]",
            $"{fitted.SettingsFor("Customer").Arrivals}"
        );
        Near(6, fitted.SettingsFor("Customer").Patience!.Mean, 0.25);
        Assert.All(fit.Checks, check => Assert.Equal(Agreement.Agrees, check.Agreement));
        Assert.Empty(fit.Warnings);
        Mentions(
            "staffing varied (try --cycle)",
            string.Join('\n', ModelFit.Of(At("log.csv"), cancellation: TestContext.Current.CancellationToken).Warnings)
        );
    }

    [Fact]
    public void Classes_priorities_batches_rooms_and_orders_are_recovered()
    {
        var desk = Node.Named("Desk")
            .WithArrivals(Exponential(0.2), "Low")
            .WithArrivals(Exponential(0.2), "High")
            .WithService(Exponential(1))
            .WithBatch(Pmf([1, 3], [0.5, 0.5]), "Low")
            .WithService(Uniform(0, 1), "High")
            .WithRouting(Router.To("Next"), "High");
        var next = Node.Named("Next")
            .WithService(Exponential(0.25))
            .WithQueueCapacity(3)
            .WithDiscipline(Discipline.Lifo);
        var fit = Fit(Network.Of(desk, next).WithClasses(LowAndHigh), visits: 30_000);
        var (fitted, fittedNext) = (
            fit.Network.Nodes.Single(node => node.Name == "Desk"),
            fit.Network.Nodes.Single(node => node.Name == "Next")
        );
        Assert.Equal(LowAndHigh.ToHashSet(), fit.Network.Classes.ToHashSet());
        Near(2, fitted.SettingsFor("Low").Batch!.Mean, 0.06);
        Assert.Null(fitted.SettingsFor("High").Batch);
        Near(0.5, fitted.SettingsFor("High").Service!.Mean, 0.02);
        Assert.Equal(
            (Router.Leave, Router.To("Next")),
            (fitted.SettingsFor("Low").Routing, fitted.SettingsFor("High").Routing)
        );
        Assert.Equal(
            (null, Discipline.Fifo, 3, Discipline.Lifo),
            (fitted.QueueCapacity, fitted.Discipline, fittedNext.QueueCapacity, fittedNext.Discipline)
        );
    }

    [Theory]
    [InlineData("{ type: weibull, shape: 2, scale: 2 }")]
    [InlineData("{ type: pmf, values: [0.5, 3], probabilities: [0.3, 0.7] }")]
    [InlineData("2")]
    public void Patience_allows_for_those_who_were_served_first(string patience)
    {
        var network = ModelFile.Parse(
            $"nodes: [{{ name: Desk, arrivals: {{ type: exponential, rate: 1.2 }}, service: {{ type: exponential, rate: 1 }}, patience: {patience} }}]"
        );
        var fit = Fit(network, visits: 10_000);
        var (truth, fitted) = (
            network.Nodes[0].SettingsFor("Customer").Patience!,
            fit.Network.Nodes[0].SettingsFor("Customer").Patience!
        );
        Assert.All([0.3, 1, 1.9, 2.5], wait => Near(truth.Cdf(wait), fitted.Cdf(wait), 0.04));
    }

    [Fact]
    public void An_export_with_rounded_dates_and_outcomes_is_fitted_by_the_day()
    {
        var network = Network.Of(
            Markov(1, 0.2, servers: 4)
                .WithArrivals(PoissonIntervals([0, 0.8, 0], [540, 1020, 1440]))
                .WithPatience(ExponentialWithMean(10))
        );
        static string Clock(double? minutes) =>
            minutes is { } known ? $"{new DateTime(2024, 3, 4).AddMinutes(known):yyyy-MM-dd HH:mm}" : "";
        var rows = network
            .RunTo(10 * 1440)
            .Records.Select(record =>
                $"{Clock(record.ArrivalDate)},{Clock(record.ServiceStartDate)},{Clock(record.ExitDate)},{(record.Type == RecordType.Renege ? "Hung up" : "Answered")}"
            );
        var fit = ModelFit.Of(
            Write("calls.csv", string.Join('\n', rows.Prepend("arrival,start,end,outcome"))),
            new() { TimeUnit = TimeSpan.FromMinutes(1) },
            cancellation: TestContext.Current.CancellationToken
        );
        var settings = fit.Network.Nodes[0].SettingsFor("Customer");
        Assert.Equal(Servers.Fixed(4), fit.Network.Nodes[0].Servers);
        Assert.Null(settings.Batch);
        Assert.Matches(@"rates: \[0, 0\.[78]\d*, 0\], ends: \[540, 1020, 1440\]", $"{settings.Arrivals}");
        Near(10, settings.Patience!.Mean, 1.2);
        Mentions("Time 0 is 2024-03-04 00:00:00", fit.Yaml);
        Assert.Contains("outcomes that mean giving up: \"Hung up\"; that do not: \"Answered\"", fit.Notes);
    }

    [Fact]
    public void A_model_that_misses_its_log_says_so_and_why()
    {
        // Calm and busy spells are far longer than a gap, which no renewal process has.
        var bursts = Markov(1, 1).WithArrivals(PoissonIntervals([0.1, 1.5], [173, 301]));
        var fit = Fit(Network.Of(bursts), visits: 20_000);
        Assert.Equal(Agreement.Differs, fit.Checks.Single(check => check.Figure == "meanWait").Agreement);
        Mentions("does not reproduce the log", $"{fit}");
        Mentions("burstier than the model's", string.Join('\n', fit.Warnings));
    }

    [Fact]
    public void Too_little_data_gets_a_warning_and_two_digits()
    {
        var fit = ModelFit.Of(
            Write("log.csv", "arrival,service\n0.123,1.2345\n2.718,3.1415\n7.389,0.5772"),
            cancellation: TestContext.Current.CancellationToken
        );
        Assert.Equal(ExponentialWithMean(1.7), fit.Network.Nodes[0].SettingsFor("Customer").Service);
        Mentions("too little data", string.Join('\n', fit.Warnings));
        Mentions("servers there are a guess", string.Join('\n', fit.Warnings));
        Mentions("shows no waits", $"{fit}");
        IsRefused("one date only", () =>
            ModelFit.Of(Write("log.csv", "arrival\n1\n1"), cancellation: TestContext.Current.CancellationToken)
        );
    }

    [Fact]
    public void The_records_of_any_model_can_be_fitted() =>
        Prop.ForAll(
                Generators
                    .Networks(NetworkShape.Any.WithAdditions(Additions.All & ~Additions.Forks))
                    .Generator.ToArbitrary(),
                network =>
                {
                    if (Summary.Of(network, Stop.AtTime(60), seed: 0).Customers.Completed > 20)
                        Mentions("The log beside the model", Fit(network, until: 60, cycle: 10).ToHtml());
                }
            )
            .Holds(40);

    [Fact]
    public void The_tool_writes_a_model_that_runs_and_a_report_in_which_names_stay_text()
    {
        string[] names = ["<script>x</script>", "a: b # \"c\"", "null", "exit", "Łódź 🙂"];
        var rows = Enumerable
            .Range(0, 400)
            .Select(i => $"{i},{Csv.Cell(names[i % 5])},{Csv.Cell(names[i % 3])},{i}.{i % 7},{i + 1}.{i % 9}");
        Write("log.csv", string.Join('\n', rows.Prepend("arrival,node,class,start,end")));
        var json = Pureq("fit log.csv --out model.yaml --report fit.html --json").Json;
        Assert.Equal(
            names.Select(name => name == "exit" ? "Exit" : name),
            ModelFile.Read(At("model.yaml")).Nodes.Select(node => node.Name)
        );
        Assert.Equal(15, json["checks"]!.AsArray().Count);
        Assert.DoesNotContain("<script", File.ReadAllText(At("fit.html")), StringComparison.Ordinal);
        Assert.Equal(400, (int)Pureq("run model.yaml --log log.csv --json").Json["customers"]!["completed"]!);
    }

    private static double ShareTo(Node node, Node next)
    {
        var router = node.SettingsFor("Customer").Routing ?? Router.Leave;
        return router.Destinations.Zip(router.Shares).Where(pair => pair.First == next.Name).Sum(pair => pair.Second);
    }

    private static double LengthFor(Network network, int visits) =>
        visits * 2000.0 / Summary.Of(network, Stop.AtTime(2000), seed: 0).Nodes.Sum(node => node.Served);

    private ModelFit Fit(Network network, int visits = 0, double? until = null, double? cycle = null)
    {
        using var records = new RecordFile(At("log.csv"));
        new Simulation(network, new() { KeepRecords = false }, records).RunUntil(until ?? LengthFor(network, visits));
        records.Finish();
        return ModelFit.Of(At("log.csv"), cycle: cycle, cancellation: TestContext.Current.CancellationToken);
    }
}
