namespace PureQueue.Properties;

/// <summary>
/// Makes one valid network of a shape: first who comes and where they go, and then services to give each node its load.
/// Users' seeded searches depend on the order in which the dice are thrown.
/// </summary>
internal sealed class NetworkSketch
{
    private const int Letters = 26;

    private readonly NetworkShape shape;
    private readonly Dice dice;
    private readonly Features features;
    private readonly TimeSketch times;
    private readonly string[] nodes;
    private readonly string[] classes;

    public NetworkSketch(NetworkShape shape, Dice dice)
    {
        this.shape = shape;
        this.dice = dice;
        features = PickFeatures(shape.Features, dice);
        times = new(
            dice,
            isOnGrid: Has(Features.Ties),
            isGeneral: Has(Features.GeneralTimes),
            hasZeros: Has(Features.Zeros)
        );
        nodes = [.. Enumerable.Range(0, dice.Between(shape.Nodes.Least, shape.Nodes.Most)).Select(NodeName)];
        classes = ["Customer"];
        if (Has(Features.Classes))
            classes = dice.Chance(0.5) ? ["Red", "Green", "Blue"] : ["Red", "Green"];
    }

    private bool HasClasses => classes.Length > 1;

    public Network Build()
    {
        var network = Network.Of(nodes.Select((_, i) => SketchNode(i))).WithClasses([.. classes.Select(SketchClass)]);
        if (Has(Features.Ties))
            network = network.WithTies(dice.OneOf(Enum.GetValues<TiePolicy>()));
        if (Has(Features.TimeResolution, 0.5))
            network = network.WithTimeResolution(dice.OneOf(0.1, 0.25));

        var rates = Theory.ArrivalRates(network);
        network = network.WithNodes(network.Nodes.Select(node => WithLoad(node, rates?[node.Name])));
        var initial = network.Nodes.Sum(node => classes.Sum(cls => node.SettingsFor(cls).Initial));
        return Has(Features.SystemCapacity, 0.5) ? network.WithSystemCapacity(initial + dice.Between(1, 8)) : network;
    }

    // Leaving features out at random makes networks in which the rest meet often, which finds more than always mixing
    // all.
    private static Features PickFeatures(Features allowed, Dice dice)
    {
        var density = dice.Between(0.25, 0.9);
        var picked = Features.None;
        foreach (var feature in Enum.GetValues<Features>().Where(feature => int.IsPow2((int)feature)))
        {
            if (allowed.HasFlag(feature) && dice.Chance(density))
                picked |= feature;
        }

        return picked;
    }

    private static string NodeName(int index) =>
        index < Letters ? $"{(char)('A' + index)}" : Invariant($"N{index + 1}");

    private bool Has(Features feature, double chance = 1) => features.HasFlag(feature) && dice.Chance(chance);

    /// <summary>Sets something for the node as a whole, or now and then for one class.</summary>
    private string? AnyoneOrOne() => HasClasses && dice.Chance(0.3) ? dice.OneOf(classes) : null;

    private CustomerClass SketchClass(string name)
    {
        var cls = CustomerClass.Named(name).WithPriority(HasClasses ? dice.Between(0, 2) : 0);
        foreach (var other in classes.Where(other => other != name))
        {
            if (Has(Features.ClassChanges, 0.25))
                cls = cls.WithChangeWhileWaiting(other, times.Time(2, mayVanish: false));
        }

        return shape.Topology == Topology.Any && Has(Features.Routes, 0.6) ? cls.WithRoute(SketchRoute()) : cls;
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
            .WithServers(SketchServers())
            .WithService(Distribution.Deterministic(1))
            .WithRouting(SketchRouter(index));
        if (Has(Features.Capacities, 0.7))
        {
            // Nobody can enter a slotted node that has no waiting room.
            var least = node.Servers is SlottedServers && !Has(Features.Zeros, 0.2) ? 1 : 0;
            node = node.WithQueueCapacity(dice.Between(least, 3));
        }

        if (Has(Features.Disciplines, 0.6))
            node = node.WithDiscipline(dice.OneOf(Discipline.Lifo, Discipline.Random));
        if (HasClasses)
            node = WithClassRules(node, index);
        if (Has(Features.Reneging, 0.6))
            node = WithPatience(node, index);
        if (Has(Features.Initial, 0.5))
            node = WithInitial(node);
        var isInner = index > 0 && (shape.Topology == Topology.Line || dice.Chance(0.4));
        return isInner ? node : WithArrivals(node);
    }

    private Node WithClassRules(Node node, int index)
    {
        if (Has(Features.Preemption, 0.7))
            node = node.WithPriorityPreemption(dice.OneOf(Enum.GetValues<Preemption>()));
        if (dice.Chance(0.4))
            node = node.WithRouting(SketchRouter(index), dice.OneOf(classes));
        if (Has(Features.ClassChanges, 0.4))
            node = node.WithClassChange([(dice.OneOf(classes), dice.OneOf(0.25, 0.5, 1))], AnyoneOrOne());
        return node;
    }

    private Node WithPatience(Node node, int index)
    {
        node = node.WithPatience(times.Time(2), AnyoneOrOne());
        return shape.Topology != Topology.Line && dice.Chance(0.5) ? node.WithJockeying(SketchRouter(index)) : node;
    }

    private Node WithInitial(Node node)
    {
        var places = node.Servers switch
        {
            FixedServers servers => servers.Count,
            SharedProcessor shared => shared.Limit,
            StaffedServers table => table.Counts[0],
            _ => 0,
        };
        var room = (long?)node.QueueCapacity + places ?? long.MaxValue;
        return node.WithInitial((int)Math.Min(dice.Between(1, 4), room), HasClasses ? dice.OneOf(classes) : null);
    }

    private Node WithArrivals(Node node)
    {
        foreach (var (index, cls) in classes.Index())
        {
            if (index == 0 || dice.Chance(0.8))
                node = node.WithArrivals(times.Gaps(dice.Between(0.7, 2) * classes.Length), HasClasses ? cls : null);
        }

        if (Has(Features.Batches, 0.6))
        {
            var batch = dice.OneOf(
                Distribution.Deterministic(2),
                Distribution.Pmf([0, 1, 3], [0.25, 0.5, 0.25]),
                Distribution.Geometric(0.6)
            );
            node = node.WithBatch(batch, AnyoneOrOne());
        }

        return Has(Features.Baulking, 0.6)
            ? node.WithBaulking(Baulking.Table(0, 0.2, dice.OneOf(0.5, 1)), AnyoneOrOne())
            : node;
    }

    private Servers SketchServers()
    {
        var ticks = dice.Between(1, 3);
        var offset = dice.Chance(0.3) ? times.Round(1.3) : 0;
        if (Has(Features.Sharing, 0.3))
            return Servers.ProcessorSharing(dice.Chance(0.3) ? Servers.Unlimited : SomeServers(), dice.OneOf(1, 1, 2));
        if (Has(Features.Slots, 0.35))
            return SketchSlots(ticks, offset);
        if (Has(Features.Staffing, 0.4))
            return SketchStaffing(ticks + 1);
        if (Has(Features.Shifts, 0.5))
            return SketchShifts(ticks, offset);
        if (Has(Features.InfiniteServers, 0.15))
            return Servers.Infinite;
        return Servers.Fixed(Has(Features.Zeros, 0.05) ? 0 : SomeServers());
    }

    private int SomeServers() => dice.Between(1, shape.MostServers);

    private Servers SketchSlots(int count, double offset)
    {
        var capacitated = dice.Chance(0.6);
        var dates = times.Dates(count, step: 1);
        var sizes = SketchSizes(count);
        return Servers.Slotted(
            dates,
            sizes,
            offset,
            capacitated,
            capacitated ? SketchPreemption(last: Preemption.Resample) : null
        );
    }

    private Servers SketchShifts(int count, double offset)
    {
        var ends = times.Dates(count, step: 3);
        return Servers.Schedule(ends, SketchCounts(count), offset, SketchPreemption(last: Preemption.Reroute));
    }

    private Servers SketchStaffing(int count)
    {
        var ends = times.Dates(count, step: 2).ToArray();
        if (dice.Chance(0.25))
            ends[^1] = double.PositiveInfinity;
        return Servers.Staffing(ends, SketchCounts(count), SketchPreemption(last: Preemption.Resample));
    }

    private List<int> SketchCounts(int count) =>
        SketchSizes(count).ConvertAll(size => Has(Features.InfiniteServers, 0.1) ? Servers.Unlimited : size);

    /// <summary>The last size is seldom 0, so that most timetables serve someone.</summary>
    private List<int> SketchSizes(int count) =>
        [
            .. Enumerable
                .Range(1, count)
                .Select(i =>
                    i == count && !Has(Features.Zeros, 0.2) ? SomeServers() : dice.Between(0, shape.MostServers)
                ),
        ];

    private Preemption? SketchPreemption(Preemption last) =>
        Has(Features.Preemption, 0.7) ? (Preemption)dice.Between(0, (int)last) : null;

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
        if (later.Count > 0 && Has(Features.Routers, 0.4))
            return dice.Chance(0.5) ? Router.ShortestQueue(later, tieBreak) : Router.LoadBalancing(later, tieBreak);
        if (Has(Features.Routers, 0.3))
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
        return AnyoneOrOne() is { } cls ? node.WithService(times.Time(mean), cls) : node;
    }
}
