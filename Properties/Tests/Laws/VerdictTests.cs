using FsCheck.Fluent;

namespace PureQueue.Tests;

public class VerdictTests : InScratchFolder
{
    private static readonly Law False = Law.OfRun("Never", _ => false);
    private static readonly Law True = Law.OfRun("Always", _ => true);
    private static readonly NetworkShape Plain = NetworkShape.Any.WithFeatures(Features.None).WithEvents(40);
    private static readonly Law NobodyWaits = Law.OfState("Nobody waits", state =>
        state.Nodes.All(node => node.Waiting == 0)
    );

    [Fact]
    public void A_claim_that_is_never_tried_does_not_hold()
    {
        var untried = False.When(network => network.Nodes.Length == 5);
        var verdict = untried.Test(Plain);
        Assert.Equal((Outcome.Inconclusive, 0), (verdict.Outcome, verdict.Trials));
        Mentions("applied to 0 of 2000", verdict.ToString());
        Mentions("Inconclusive", Assert.Throws<InvalidOperationException>(() => untried.Refute(Plain)).Message);
        Mentions("Inconclusive", Assert.ThrowsAny<Exception>(() => untried.ToProperty(Plain).Holds()).ToString());
        Assert.Equal(Outcome.Inconclusive, Law.All(True, untried).Test(Plain).Outcome);
    }

    [Fact]
    public void Models_are_drawn_until_enough_meet_a_condition()
    {
        var tried = 0;
        var law = Law.OfRun("Counted", _ => ++tried > 0).When(network => network.Nodes.Length == 4);
        var verdict = law.Test(Plain, trials: 50);
        Assert.Equal((Outcome.Held, 50, 50), (verdict.Outcome, verdict.Trials, tried));
        Assert.InRange(verdict.Skipped, 80, 300);
        Assert.Null(law.Refute(Plain, trials: 50));
        law.ToProperty(Plain).Holds(50);
        Assert.Equal(150, tried);
    }

    [Fact]
    public void The_catalogue_can_be_tried_on_any_shape_but_a_verdict_tells_what_never_applied()
    {
        Assert.Null(Laws.SetupsKept.Refute(Plain));
        Assert.Equal(Outcome.Inconclusive, Laws.SetupsKept.Test(Plain).Outcome);
        Assert.Equal(Outcome.Held, Laws.SetupsKept.Test(Plain.Requiring(Additions.Setups), trials: 20).Outcome);
    }

    [Fact]
    public void A_shape_can_require_each_feature_and_the_verdict_counts_it()
    {
        void Has(string name, NetworkShape shape) =>
            Assert.Equal(5, True.Test(shape.WithEvents(1), trials: 5).Features[name]);
        foreach (var feature in Enum.GetValues<Features>().Where(flag => int.IsPow2((int)flag)))
            Has($"{feature}", Everything.Requiring(feature));
        foreach (var addition in Enum.GetValues<Additions>().Where(flag => int.IsPow2((int)flag)))
            Has($"{addition}", Everything.Requiring(addition));

        Assert.Empty(True.Test(Plain).Features);
        Assert.Contains(HappeningKind.Blocked, True.Test(Plain.Requiring(Features.Capacities)).Happenings.Keys);
        Assert.NotNull(
            NobodyWaits
                .Refute(Plain.Requiring(Features.Reneging))!
                .Trial.Network.Nodes.Single()
                .SettingsFor("Customer")
                .Patience
        );
        Mentions(
            "Routes",
            Assert
                .Throws<InvalidOperationException>(() =>
                    True.Test(Plain.WithTopology(Topology.Line).Requiring(Features.Routes))
                )
                .Message
        );
    }

    [Fact]
    public void A_family_that_gives_invalid_models_is_refused()
    {
        var lost = Gen.Choose(1, 3)
            .Select(servers => Network.Of(Markov(1, 1, servers).WithRouting(Router.To("Nowhere"))));
        var negative = Gen.Choose(-3, -1).Select(rate => Network.Of(Markov(rate, 1)));
        Mentions("Nowhere", Assert.Throws<ArgumentException>(() => True.Test(ModelFamily.Of(lost))).Message);
        Mentions(
            "Model 1 of the family",
            Assert.Throws<ArgumentException>(() => True.Test(ModelFamily.Of(negative))).Message
        );
        Assert.Throws<ArgumentException>(() => ModelFamily.Of());
    }

    [Fact]
    public void Models_of_ones_own_shrink_with_their_functions_unless_they_are_kept()
    {
        var desk = Markov(1, 1).WithService(Custom(context => 3 * context.Uniform())).WithRouting(Router.To("Next"));
        var network = Network.Of(desk.WithPatience(Exponential(0.01)), SlowNext);
        var law = NobodyWaits.When(each => double.IsNaN(each.Nodes[0].SettingsFor("Customer").Service!.Mean));
        var verdict = law.Test(ModelFamily.Of(network));
        Assert.Equal(network, verdict.Original!.Trial.Network);
        Assert.Null(Assert.Single(verdict.Counterexample!.Trial.Network.Nodes).SettingsFor("Customer").Patience);
        Assert.Equal(2, law.Test(ModelFamily.Of(network).KeepingModels()).Counterexample!.Trial.Network.Nodes.Length);
    }

    [Fact]
    public void A_log_shrinks_to_the_customers_who_matter()
    {
        var customers = Enumerable
            .Range(0, 300)
            .Select(i => new LoggedCustomer(10.37 * i, "Customer", [new("Desk", i == 200 ? 11.73 : 2.19)], true));
        var found = NobodyWaits
            .Test(ModelFamily.Of(Network.Of(Desk(1))).WithLog(ArrivalLog.Of(customers)))
            .Counterexample!;
        Assert.Equal((2, 2L, false), (found.Trial.Log!.Count, found.Customer, found.NeedsSeed));
        Assert.All(found.Trial.Log.Customers, customer => Assert.True(double.IsInteger(customer.Arrival)));
        found.SaveTrace(At("run.trace"));
        Assert.Equal(1, TraceFile.Replay(At("run.trace")).State.Node("Desk").Waiting);
        Assert.Throws<InvalidOperationException>(() => found.SaveModel(At("model.json")));
    }

    [Fact]
    public void The_catalogue_holds_with_logs() =>
        Prop.ForAll(Generators.Trials(Everything.WithEvents(80)), trial =>
                Assert.Null(
                    Law.All([.. Laws.Catalogue]).Check(trial with { Log = ArrivalLog.Of(History.Of(trial).Customers) })
                )
            )
            .Holds(60);

    [Fact]
    public void Unrelated_models_see_the_same_customers_with_the_same_work()
    {
        var one = Network.Of(Markov(0.9, 1));
        var two = Network.Of(Node.Named("Pair").WithServers(2).WithService(Exponential(1)));
        static Law NoLater(Network rival) =>
            Law.OfSameCustomers(
                "Nobody leaves the rival later",
                _ => rival,
                (first, second) =>
                    Expect.OfEach(first.Completed, id =>
                        Expect.AtMost("departure", second.DepartureOf(id), first.DepartureOf(id))
                    )
            );

        Assert.Equal(Outcome.Held, NoLater(two).Test(ModelFamily.Of(one), trials: 30).Outcome);
        var found = NoLater(one)
            .Test(ModelFamily.Of(two.WithNode("Pair", pair => pair.WithArrivals(Exponential(0.9)))))
            .Counterexample!;
        Assert.Equal((2, 2L, false), (found.Trial.Log!.Count, found.Customer, found.NeedsSeed));
        Assert.Equal(Servers.Fixed(2), found.Trial.Network.Nodes[0].Servers);
        Mentions("Broken by: customer 2, whose departure is", found.ToString());
    }

    [Fact]
    public void A_history_has_the_summary_of_its_run()
    {
        var network = Sample("ward");
        var history = History.Of(new(network, RandomSource.Keyed(0), 300));
        var run = network.RunTo(Math.BitIncrement(history.End.Time));
        Assert.Equal(300, history.Summary.Events);
        Assert.Equal(run.Summary["Ward"].MeanWait, history.Summary["Ward"].MeanWait);
        Assert.Same(history.Steps[7].After, history.At(history.Steps[7].After.Time));
        var sameSpan = Law.OfComparison(
            "One span",
            each => each.WithNodes(each.Nodes.Select(node => node.WithServers(5))),
            (a, b) => a.Summary.Time == b.Summary.Time
        );
        Assert.Null(sameSpan.Refute(Plain, trials: 20));
    }
}
