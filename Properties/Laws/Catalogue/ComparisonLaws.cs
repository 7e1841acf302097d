namespace PureQueue.Properties;

/// <summary>
/// Theorems about two models on the same customers. Each applies to the networks that meet its conditions, and holds
/// trivially for the rest.
/// </summary>
internal static class ComparisonLaws
{
    public static Law EqualBusyPeriods { get; } =
        Law.OfComparison(
                "FIFO and processor sharing have equal busy periods",
                network =>
                    network.WithNodes(network.Nodes.Select(node => node.WithServers(Servers.ProcessorSharing()))),
                (fifo, shared) => AreClose(IdleStarts(fifo), IdleStarts(shared))
            )
            .About(network => network.Nodes.Length == 1 && IsLosslessLine(network));

    public static Law MoreBufferNeverDelays { get; } =
        Law.OfComparison(
                "More buffer never delays a departure in a line with no losses",
                network =>
                    network.WithNodes(network.Nodes.Select(node => node.WithQueueCapacity(node.QueueCapacity + 1))),
                (tight, roomy) => tight.Completed.All(id => roomy.DepartureOf(id) <= tight.DepartureOf(id) + 1e-9)
            )
            .About(IsLosslessLine);

    /// <summary>The dates at which idle periods of some length begin.</summary>
    private static List<double> IdleStarts(History history)
    {
        static bool StaysIdle(State state) => state.Customers.Present == 0 && state.NextDate > state.Time + 1e-7;
        return [.. history.Steps.Select(step => step.After).Where(StaysIdle).Select(state => state.Time)];
    }

    private static bool AreClose(List<double> dates, List<double> others) =>
        dates.Count == others.Count
        && dates.Zip(others).All(pair => Math.Abs(pair.First - pair.Second) <= 1e-9 * (1 + pair.First));

    /// <summary>
    /// Single FIFO servers in a row, where each customer's demands do not depend on when they are served.
    /// </summary>
    private static bool IsLosslessLine(Network network)
    {
        if (network.Classes is not [{ Route: null, ChangesWhileWaiting.IsEmpty: true } cls])
            return false;

        bool IsStage(int index)
        {
            var node = network.Nodes[index];
            var settings = node.SettingsFor(cls.Name);
            var next = index + 1 < network.Nodes.Length ? Router.To(network.Nodes[index + 1].Name) : Router.Leave;
            var losesNobody = index == 0 ? node.QueueCapacity is null : settings is { Arrivals: null, Initial: 0 };
            return losesNobody
                && node is { Servers: FixedServers { Count: 1 }, Breakdowns: null, ServeTogether: null }
                && node.Discipline == Discipline.Fifo
                && settings
                    is {
                        Baulking: null,
                        Patience: null,
                        Needs.IsEmpty: true,
                        Setup: null,
                        WrapUp: null,
                        WhenFull: null,
                        Service: { } service
                    }
                && IsTimeless(service)
                && (settings.Routing ?? Router.Leave) == next;
        }

        return network is { SystemCapacity: null, TimeResolution: null }
            && Enumerable.Range(0, network.Nodes.Length).All(IsStage);
    }

    // A function, whose mean is not known, may read the clock too.
    private static bool IsTimeless(Distribution service) =>
        !double.IsNaN(service.Mean) && !service.ToString().Contains("timeDependent", StringComparison.Ordinal);
}
