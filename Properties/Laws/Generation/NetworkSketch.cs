namespace PureQueue.Properties;

/// <summary>Makes one valid network of a shape: first who comes and where they go, and then services to give each node its load.</summary>
internal sealed class NetworkSketch
{
    private readonly NetworkShape shape;
    private readonly Dice dice;
    private readonly Features features;
    private readonly TimeSketch times;
    private readonly string[] nodes;
    private readonly string[] classes;

    public NetworkSketch(NetworkShape shape, Dice dice)
    {
        // Leaving features out at random makes networks in which the rest meet often, which finds more than always mixing all.
        var density = dice.Between(0.25, 0.9);
        (this.shape, this.dice) = (shape, dice);
        features = Enum.GetValues<Features>()
            .Where(feature => int.IsPow2((int)feature) && shape.Features.HasFlag(feature) && dice.Chance(density))
            .Aggregate(Features.None, (a, b) => a | b);
        times = new(dice, Has(Features.Ties), Has(Features.GeneralTimes), Has(Features.Zeros));
        nodes =
        [
            .. Enumerable
                .Range(0, dice.Between(shape.Nodes.Least, shape.Nodes.Most))
                .Select(i => i < 26 ? $"{(char)('A' + i)}" : Invariant($"N{i + 1}")),
        ];
        classes = Has(Features.Classes)
            ? ["Red", "Green", .. dice.Chance(0.5) ? ["Blue"] : Array.Empty<string>()]
            : ["Customer"];
    }

    public Network Build()
    {
        var network = Network.Of(nodes.Select((_, i) => SketchNode(i))).WithClasses([.. classes.Select(SketchClass)]);
        if (Has(Features.Ties))
            network = network.WithTies(dice.OneOf(Enum.GetValues<TiePolicy>()));
        if (Has(Features.TimeResolution, 0.5))
            network = network.WithTimeResolution(dice.OneOf(0.1, 0.25));
        var rates = Theory.ArrivalRates(network);
        network = network.WithNodes(
            network.Nodes.Select(node => Load(node, rates?[node.Name] is > 0.01 and var rate ? rate : 1))
        );
        var initial = network.Nodes.Sum(node => classes.Sum(cls => node.SettingsFor(cls).Initial));
        return Has(Features.SystemCapacity, 0.5) ? network.WithSystemCapacity(initial + dice.Between(1, 8)) : network;
    }

    private bool Has(Features feature, double chance = 1) => features.HasFlag(feature) && dice.Chance(chance);

    /// <summary>Sets something for the node as a whole, or now and then for one class.</summary>
    private string? AnyoneOrOne() => classes.Length > 1 && dice.Chance(0.3) ? dice.OneOf(classes) : null;

    private CustomerClass SketchClass(string name)
    {
        var cls = CustomerClass.Named(name).WithPriority(classes.Length > 1 ? dice.Between(0, 2) : 0);
        foreach (var other in classes.Where(other => other != name && Has(Features.ClassChanges, 0.25)))
            cls = cls.WithChangeWhileWaiting(other, times.Time(2, mayVanish: false));
        if (shape.Topology != Topology.Any || !Has(Features.Routes, 0.6))
            return cls;
        var steps = Enumerable.Range(0, dice.Between(0, 3)).Select(_ => dice.Some(nodes)).ToList();
        return cls.WithRoute(
            dice.Chance(0.4)
                ? Route.Process([.. steps.Select(step => step[0])])
                : Route.Flexible(
                    steps,
                    dice.OneOf(Enum.GetValues<RouteRule>()),
                    dice.OneOf(Enum.GetValues<RouteChoice>())
                )
        );
    }

    private Node SketchNode(int index)
    {
        var node = Node.Named(nodes[index])
            .WithServers(SketchServers())
            .WithService(Distribution.Deterministic(1))
            .WithRouting(SketchRouter(index));
        if (Has(Features.Capacities, 0.7))
            node = node.WithQueueCapacity(
                dice.Between(node.Servers is SlottedServers && !Has(Features.Zeros, 0.2) ? 1 : 0, 3)
            );
        if (Has(Features.Disciplines, 0.6))
            node = node.WithDiscipline(dice.OneOf(Discipline.Lifo, Discipline.Random));
        if (classes.Length > 1 && Has(Features.Preemption, 0.7))
            node = node.WithPriorityPreemption(dice.OneOf(Enum.GetValues<Preemption>()));
        if (classes.Length > 1 && dice.Chance(0.4))
            node = node.WithRouting(SketchRouter(index), dice.OneOf(classes));
        if (classes.Length > 1 && Has(Features.ClassChanges, 0.4))
            node = node.WithClassChange([(dice.OneOf(classes), dice.OneOf(0.25, 0.5, 1))], AnyoneOrOne());
        if (Has(Features.Reneging, 0.6))
            node = node.WithPatience(times.Time(2), AnyoneOrOne())
                .WithJockeying(shape.Topology != Topology.Line && dice.Chance(0.5) ? SketchRouter(index) : null);

        var places = node.Servers switch
        {
            FixedServers servers => servers.Count,
            SharedProcessor shared => shared.Limit,
            _ => 0,
        };
        if (Has(Features.Initial, 0.5))
            node = node.WithInitial(
                (int)Math.Min(dice.Between(1, 4), (long?)node.QueueCapacity + places ?? 4),
                classes.Length > 1 ? dice.OneOf(classes) : null
            );
        if (index > 0 && (shape.Topology == Topology.Line || dice.Chance(0.4)))
            return node;
        foreach (var cls in classes.Where((_, i) => i == 0 || dice.Chance(0.8)))
            node = node.WithArrivals(
                times.Gaps(dice.Between(0.7, 2) * classes.Length),
                classes.Length > 1 ? cls : null
            );
        if (Has(Features.Batches, 0.6))
            node = node.WithBatch(
                dice.OneOf(
                    Distribution.Deterministic(2),
                    Distribution.Pmf([0, 1, 3], [0.25, 0.5, 0.25]),
                    Distribution.Geometric(0.6)
                ),
                AnyoneOrOne()
            );
        return Has(Features.Baulking, 0.6)
            ? node.WithBaulking(Baulking.Table(0, 0.2, dice.OneOf(0.5, 1)), AnyoneOrOne())
            : node;
    }

    private Servers SketchServers()
    {
        var (count, offset) = (dice.Between(1, 3), dice.Chance(0.3) ? times.Round(1.3) : 0);
        List<int> Sizes() =>
            [
                .. Enumerable
                    .Range(0, count)
                    .Select(i => dice.Between(i == count - 1 && !Has(Features.Zeros, 0.2) ? 1 : 0, shape.MostServers)),
            ];
        Preemption? Interrupts(int kinds) =>
            Has(Features.Preemption, 0.7) ? (Preemption)dice.Between(0, kinds - 1) : null;
        if (Has(Features.Sharing, 0.3))
            return Servers.ProcessorSharing(
                dice.Chance(0.3) ? Servers.Unlimited : dice.Between(1, shape.MostServers),
                dice.OneOf(1, 1, 2)
            );
        if (Has(Features.Slots, 0.35))
            return dice.Chance(0.6)
                ? Servers.Slotted(times.Dates(count, 1), Sizes(), offset, true, Interrupts(3))
                : Servers.Slotted(times.Dates(count, 1), Sizes(), offset);
        if (Has(Features.Shifts, 0.5))
            return Servers.Schedule(
                times.Dates(count, 3),
                [.. Sizes().Select(size => Has(Features.InfiniteServers, 0.1) ? Servers.Unlimited : size)],
                offset,
                Interrupts(4)
            );
        return Has(Features.InfiniteServers, 0.15)
            ? Servers.Infinite
            : Servers.Fixed(Has(Features.Zeros, 0.05) ? 0 : dice.Between(1, shape.MostServers));
    }

    private Router? SketchRouter(int index)
    {
        var open = shape.Topology == Topology.Any ? nodes : nodes[(index + 1)..];
        if (open.Length == 0)
            return null;
        if (shape.Topology == Topology.Line)
            return Router.To(open[0]);
        var (targets, tieBreak) = (dice.Some(open), dice.OneOf(Enum.GetValues<TieBreak>()));

        // A router that never lets anyone out points forward only, so that most networks have a way out.
        var later = targets.Where(target => Array.IndexOf(nodes, target) > index || dice.Chance(0.15)).ToList();
        if (later.Count > 0 && Has(Features.Routers, 0.4))
            return dice.Chance(0.5) ? Router.ShortestQueue(later, tieBreak) : Router.LoadBalancing(later, tieBreak);
        if (Has(Features.Routers, 0.3))
            return Router.Cycle([.. targets, Network.Exit]);
        return later.Count > 0 && dice.Chance(0.5)
            ? Router.To(later[0])
            : Router.Probabilistic([
                .. targets.Select(target => (target, Math.Round(dice.Between(0.2, 0.8) / targets.Count, 2))),
            ]);
    }

    private Node Load(Node node, double rate)
    {
        var capacity = node.Servers switch
        {
            FixedServers servers => Math.Min(servers.Count, shape.MostServers),
            SharedProcessor shared => Math.Min(shared.Limit, shared.Threshold),
            ScheduledServers shifts => shifts.Counts.Average(count => Math.Min(count, shape.MostServers)),
            _ => 1,
        };
        var mean = Math.Max(capacity, 0.3) * dice.Between(shape.Load.Least, shape.Load.Most) / rate;
        node = node.WithService(times.Time(mean));
        return AnyoneOrOne() is { } cls ? node.WithService(times.Time(mean), cls) : node;
    }
}
