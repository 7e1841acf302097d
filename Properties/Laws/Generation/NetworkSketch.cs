namespace PureQueue.Properties;

/// <summary>
/// Makes one valid network of a shape: first who comes and where they go, and then services to give each node its load.
/// Users' seeded searches depend on the order in which the dice are thrown.
/// </summary>
internal sealed class NetworkSketch
{
    private readonly Palette palette;
    private readonly NetworkShape shape;
    private readonly Dice dice;
    private readonly TimeSketch times;
    private readonly string[] nodes;
    private readonly string[] classes;
    private readonly PoolSketch pools;

    public NetworkSketch(NetworkShape shape, Dice dice)
    {
        this.shape = shape;
        this.dice = dice;
        palette = new(shape, dice);
        times = palette.Times;
        nodes = palette.Nodes;
        classes = palette.Classes;
        pools = new(palette);
    }

    public Network Build()
    {
        var network = Network.Of(nodes.Select((_, i) => SketchNode(i))).WithClasses([.. classes.Select(SketchClass)]);
        if (palette.Has(Features.Ties))
            network = network.WithTies(dice.OneOf(Enum.GetValues<TiePolicy>()));
        if (palette.Has(Features.TimeResolution, 0.5))
            network = network.WithTimeResolution(dice.OneOf(0.1, 0.25));

        network = network.WithPools(pools.Pools);
        if (palette.Has(Additions.MixedDemand, 0.4))
            network = network.WithDemand(times.Time(1));

        var jobs = new JobSketch(palette);
        network = jobs.WithForks(network);
        var rates = Theory.ArrivalRates(network);
        network = network.WithNodes(network.Nodes.Select(node => WithLoad(node, rates?[node.Name])));
        network = jobs.WithJobs(network);
        var initial = network.Nodes.Sum(node => classes.Sum(cls => node.SettingsFor(cls).Initial));
        return palette.Has(Features.SystemCapacity, 0.5)
            ? network.WithSystemCapacity(initial + dice.Between(1, 8))
            : network;
    }

    private CustomerClass SketchClass(string name)
    {
        var cls = CustomerClass.Named(name).WithPriority(palette.HasClasses ? dice.Between(0, 2) : 0);
        foreach (var other in classes.Where(other => other != name))
        {
            if (palette.Has(Features.ClassChanges, 0.25))
                cls = cls.WithChangeWhileWaiting(other, times.Time(2, mayVanish: false));
        }

        return shape.Topology == Topology.Any && palette.Has(Features.Routes, 0.6) ? cls.WithRoute(SketchRoute()) : cls;
    }

    private Route SketchRoute()
    {
        var steps = Enumerable.Range(0, dice.Between(0, 3)).Select(_ => dice.Some(nodes)).ToList();
        if (dice.Chance(0.4))
            return Route.Process([.. steps.Select(step => step[0])]);
        return Route.Flexible(
            steps,
            dice.OneOf(Enum.GetValues<RouteRule>()),
            dice.OneOf(Enum.GetValues<RouteChoice>())
        );
    }

    private Node SketchNode(int index)
    {
        var node = Node.Named(nodes[index])
            .WithServers(new ServerSketch(palette).ForNode())
            .WithService(Distribution.Deterministic(1))
            .WithRouting(SketchRouter(index));
        if (palette.Has(Features.Capacities, 0.7))
        {
            // Nobody can enter a slotted node that has no waiting room.
            var least = node.Servers is SlottedServers && !palette.Has(Features.Zeros, 0.2) ? 1 : 0;
            node = node.WithQueueCapacity(dice.Between(least, 3));
        }

        if (palette.Has(Features.Disciplines, 0.6))
            node = node.WithDiscipline(dice.OneOf(Discipline.Lifo, Discipline.Random));
        if (palette.HasClasses)
            node = WithClassRules(node, index);
        if (palette.Has(Features.Reneging, 0.6))
            node = WithPatience(node, index);
        node = WithResources(node, index);
        if (palette.Has(Features.Initial, 0.5))
            node = WithInitial(node);
        var isInner = index > 0 && (shape.Topology == Topology.Line || dice.Chance(0.4));
        return isInner ? node : WithArrivals(node);
    }

    private Node WithClassRules(Node node, int index)
    {
        if (palette.Has(Features.Preemption, 0.7))
            node = node.WithPriorityPreemption(dice.OneOf(Enum.GetValues<Preemption>()));
        if (dice.Chance(0.4))
            node = node.WithRouting(SketchRouter(index), dice.OneOf(classes));
        if (palette.Has(Features.ClassChanges, 0.4))
            node = node.WithClassChange([(dice.OneOf(classes), dice.OneOf(0.25, 0.5, 1))], palette.AnyoneOrOne());
        return node;
    }

    private Node WithResources(Node node, int index)
    {
        node = new MachineSketch(palette, pools.Pools).WithMachines(pools.WithNeeds(node));
        if (node.Servers is not (SharedProcessor or SlottedServers) && palette.Has(Additions.WrapUp, 0.5))
            node = node.WithWrapUp(times.Time(0.4), palette.AnyoneOrOne());
        var mayOverflow = node.QueueCapacity is not null && shape.Topology != Topology.Line;
        return mayOverflow && palette.Has(Additions.Overflow, 0.7)
            ? node.WithWhenFull(SketchRouter(index), palette.AnyoneOrOne())
            : node;
    }

    private Node WithPatience(Node node, int index)
    {
        node = node.WithPatience(times.Time(2), palette.AnyoneOrOne());
        return shape.Topology != Topology.Line && dice.Chance(0.5) ? node.WithJockeying(SketchRouter(index)) : node;
    }

    private Node WithInitial(Node node)
    {
        var places = node.Servers switch
        {
            _ when node.HasGroups() => 0,
            FixedServers servers => servers.Count,
            SharedProcessor shared => shared.Limit,
            StaffedServers table => table.Counts[0],
            _ => 0,
        };
        var room = (long?)node.QueueCapacity + places ?? long.MaxValue;
        return node.WithInitial(
            (int)Math.Min(dice.Between(1, 4), room),
            palette.HasClasses ? dice.OneOf(classes) : null
        );
    }

    private Node WithArrivals(Node node)
    {
        foreach (var (index, cls) in classes.Index())
        {
            if (index == 0 || dice.Chance(0.8))
                node = node.WithArrivals(
                    times.Gaps(dice.Between(0.7, 2) * classes.Length),
                    palette.HasClasses ? cls : null
                );
        }

        if (palette.HasClasses && palette.Has(Additions.MixedDemand, 0.5))
            node = node.WithArrivals(null, classes[0])
                .WithArrivals(times.Gaps(2))
                .WithMix((classes[0], 0.75), (classes[^1], 0.25));

        if (palette.Has(Features.Batches, 0.6))
        {
            var batch = dice.OneOf(
                Distribution.Deterministic(2),
                Distribution.Pmf([0, 1, 3], [0.25, 0.5, 0.25]),
                Distribution.Geometric(0.6)
            );
            node = node.WithBatch(batch, palette.AnyoneOrOne());
        }

        return palette.Has(Features.Baulking, 0.6)
            ? node.WithBaulking(Baulking.Table(0, 0.2, dice.OneOf(0.5, 1)), palette.AnyoneOrOne())
            : node;
    }

    private Router? SketchRouter(int index)
    {
        var open = shape.Topology == Topology.Any ? nodes : nodes[(index + 1)..];
        if (open.Length == 0)
            return null;
        if (shape.Topology == Topology.Line)
            return Router.To(open[0]);
        var targets = dice.Some(open);
        var tieBreak = dice.OneOf(Enum.GetValues<TieBreak>());

        // A router that never lets anyone out points forward only, so that most networks have a way out.
        var later = targets.Where(target => Array.IndexOf(nodes, target) > index || dice.Chance(0.15)).ToList();
        if (later.Count > 0 && palette.Has(Features.Routers, 0.4))
        {
            var router = dice.Chance(0.5)
                ? Router.ShortestQueue(later, tieBreak)
                : Router.LoadBalancing(later, tieBreak);
            return palette.Has(Additions.Sampling) ? router.WithSample(dice.Between(1, later.Count)) : router;
        }
        if (palette.Has(Additions.Overflow, 0.25))
            return Router.ByVisits([.. targets, Network.Exit]);
        if (palette.Has(Features.Routers, 0.3))
            return Router.Cycle([.. targets, Network.Exit]);
        if (later.Count > 0 && dice.Chance(0.5))
            return Router.To(later[0]);
        return Router.Probabilistic([
            .. targets.Select(target => (target, Math.Round(dice.Between(0.2, 0.8) / targets.Count, 2))),
        ]);
    }

    /// <summary>
    /// Gives a node its service times. Where few or an unknown number come, it is taken to be one in each unit of time.
    /// </summary>
    private Node WithLoad(Node node, double? arrivalRate)
    {
        var capacity = node.Servers switch
        {
            FixedServers servers => Math.Min(servers.Count, shape.MostServers),
            SharedProcessor shared => Math.Min(shared.Limit, shared.Threshold),
            StaffedServers table => table.Counts.Average(count => Math.Min(count, shape.MostServers)),
            ScheduledServers shifts => shifts.Counts.Average(count => Math.Min(count, shape.MostServers)),
            _ => 1,
        };
        var load = dice.Between(shape.Load.Least, shape.Load.Most);
        var mean = Math.Max(capacity, 0.3) * load / (arrivalRate > 0.01 ? arrivalRate.Value : 1);
        node = node.WithService(times.Time(mean));
        return palette.AnyoneOrOne() is { } cls ? node.WithService(times.Time(mean), cls) : node;
    }
}
