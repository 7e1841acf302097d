namespace PureQueue.Properties;

/// <summary>Theorems about two models on the same customers. Each applies to the networks that meet its conditions, and holds trivially for the rest.</summary>
internal static class ComparisonLaws
{
    public static Law EqualBusyPeriods { get; } =
        Law.OfComparison(
                "FIFO and processor sharing have equal busy periods",
                network =>
                    network.WithNodes(network.Nodes.Select(node => node.WithServers(Servers.ProcessorSharing()))),
                (fifo, shared) =>
                    Idle(fifo).Count == Idle(shared).Count
                    && Idle(fifo)
                        .Zip(Idle(shared))
                        .All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * (1 + pair.First))
            )
            .When(network => network.Nodes.Length == 1 && IsLosslessLine(network));

    public static Law MoreBufferNeverDelays { get; } =
        Law.OfComparison(
                "More buffer never delays a departure in a line with no losses",
                network =>
                    network.WithNodes(network.Nodes.Select(node => node.WithQueueCapacity(node.QueueCapacity + 1))),
                (tight, roomy) => tight.Completed.All(id => roomy.DepartureOf(id) <= tight.DepartureOf(id) + 1e-9)
            )
            .When(IsLosslessLine);

    /// <summary>The dates at which idle periods of some length begin.</summary>
    private static List<double> Idle(History history) =>
        [
            .. history
                .Steps.Where(step => step.After.Customers.Present == 0 && step.After.NextDate > step.After.Time + 1e-7)
                .Select(step => step.After.Time),
        ];

    /// <summary>Single FIFO servers in a row, where each customer's demands do not depend on when they are served.</summary>
    private static bool IsLosslessLine(Network network) =>
        network
            is {
                Classes: [{ Route: null, ChangesWhileWaiting.IsEmpty: true } cls],
                SystemCapacity: null,
                TimeResolution: null
            }
        && network.Nodes[0].QueueCapacity is null
        && network
            .Nodes.Index()
            .All(each =>
                each.Item is { Servers: FixedServers { Count: 1 } }
                && each.Item.Discipline == Discipline.Fifo
                && each.Item.SettingsFor(cls.Name) is { Baulking: null, Patience: null, Service: { } service } settings
                && (each.Index == 0 || settings is { Arrivals: null, Initial: 0 })
                && !double.IsNaN(service.Mean)
                && !service.ToString().Contains("timeDependent", StringComparison.Ordinal)
                && (settings.Routing ?? Router.Leave)
                    == (
                        each.Index + 1 < network.Nodes.Length
                            ? Router.To(network.Nodes[each.Index + 1].Name)
                            : Router.Leave
                    )
            );
}
