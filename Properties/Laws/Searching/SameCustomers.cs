namespace PureQueue.Properties;

/// <summary>Sends one log of customers through two unrelated models.</summary>
internal static class SameCustomers
{
    // The runs are cut if the customers have not gone by then.
    private const int TimesAsManyEvents = 20;

    public static Pair Run(History history, Func<Network, Network> rivalOf)
    {
        var log = Brought(history, rivalOf);
        var trial = history.Trial with
        {
            Log = log,
            Events = TimesAsManyEvents * Math.Max(history.Trial.Events, log.Count + 10),
        };
        var rival = rivalOf(trial.Network);
        var moved = ArrivalLog.Of(log.Customers.Select(customer => MovedTo(rival, customer)));
        return Pair.CutAtOneDate(
            History.UntilOver(trial),
            History.UntilOver(trial with { Network = rival, Log = moved })
        );
    }

    /// <summary>
    /// A trial's log, or else those who arrived in it, with the work that both entrances would draw alike.
    /// </summary>
    public static ArrivalLog Brought(History history, Func<Network, Network> rivalOf)
    {
        if (history.Trial.Log is { } given)
            return given;
        var network = history.Trial.Network;
        var rival = rivalOf(network);
        var arrivals = history
            .Customers.Select(customer =>
                customer with
                {
                    Visits = [new(customer.Visits[0].Node, null)],
                    Leaves = false,
                }
            )
            .ToArray();
        foreach (var stream in arrivals.Index().ToLookup(each => (each.Item.Visits[0].Node, each.Item.Class)))
        {
            var service = ServiceOf(network, stream.First().Item);
            if (
                service is null
                || double.IsNaN(service.Mean)
                || service != ServiceOf(rival, MovedTo(rival, stream.First().Item))
            )
                continue;
            var source = RandomSource.Keyed(history.Trial.Source.Seed, replication: -1 - stream.First().Index);
            foreach (var ((index, customer), work) in stream.Zip(Draws(service, stream.Count(), source)))
                arrivals[index] = customer with { Visits = [new(stream.Key.Node, work)] };
        }

        return ArrivalLog.Of(arrivals);
    }

    /// <summary>The service at a customer's entrance, unless it goes by the clock.</summary>
    private static Distribution? ServiceOf(Network network, LoggedCustomer customer)
    {
        var service = network
            .Nodes.First(node => node.Name == customer.Visits[0].Node)
            .SettingsFor(customer.Class)
            .Service;
        return
            $"{service}".Contains("timeDependent(", StringComparison.Ordinal)
            || $"{service}".Contains("until(", StringComparison.Ordinal)
            ? null
            : service;
    }

    private static IEnumerable<double?> Draws(Distribution service, int count, RandomSource source)
    {
        var node = Node.Named("Draws").WithServers(Servers.Infinite).WithService(service).WithInitial(count);
        var started = State
            .Begin(Network.Of(node), source)
            .Happenings.Where(each => each.Kind == HappeningKind.Started);
        return started.Select(each => each.Customer.Work);
    }

    private static LoggedCustomer MovedTo(Network rival, LoggedCustomer customer)
    {
        var cls = rival.Classes is [var only] ? only.Name : customer.Class;
        var attributes = customer.Attributes?.Where(pair => rival.AttributeNames.Contains(pair.Key)).ToDictionary();
        var known = customer with { Class = cls, Attributes = attributes };
        var entrances = rival
            .Nodes.Where(node => node.SettingsFor(cls).Arrivals is not null)
            .Select(node => node.Name)
            .ToList();
        var first = customer.Visits[0];
        var hasNodes = customer.Visits.All(visit => rival.Nodes.Any(node => node.Name == visit.Node));
        if (hasNodes && (entrances.Count == 0 || entrances.Contains(first.Node)))
            return known;

        var entrance = entrances switch
        {
            [] => rival.Nodes[0].Name,
            [var one] => one,
            _ when entrances.Contains(first.Node) => first.Node,
            _ => throw new InvalidOperationException(
                $"The rival has several entrances for class \"{cls}\", and none is called \"{first.Node}\"; give them the same names."
            ),
        };
        return known with { Visits = [first with { Node = entrance }], Leaves = false };
    }
}
