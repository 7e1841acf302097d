namespace PureQueue;

/// <summary>
/// One server with no waiting room, and an orbit from which everyone tries again after an exponential time.
/// </summary>
internal static class Retrials
{
    public static Solution? Solve(Network network, Node desk, double rate)
    {
        var orbit = network.Nodes.First(node => node != desk);
        var fits =
            desk.HasOnly("arrivals", "routing", "queueCapacity", "whenFull")
            && desk.QueueCapacity == 0
            && desk.Own.WhenFull == Router.To(orbit.Name)
            && desk.RoutesTo(Network.Exit)
            && orbit.HasOnly("servers", "routing")
            && orbit.Servers == Servers.Infinite
            && orbit.RoutesTo(desk.Name);
        if (!fits || Theory.RateOf(orbit.Own.Service) is not { } retrying)
            return null;
        var service = desk.Own.Service!;
        var load = rate * service.Mean;
        if (load >= 1)
            return SpecialQueues.Overloaded(desk, load);

        var inOrbit = (rate * rate * service.SecondMoment() / 2 + rate * load / retrying) / (1 - load);
        var retrials = retrying * inOrbit;
        var turnedAway = retrials / (rate + retrials);
        var ofDesk = SpecialQueues.Figures(desk, rate, wait: 0) with
        {
            LostShare = turnedAway,
            WaitedShare = turnedAway,
        };
        var ofOrbit = SpecialQueues.Figures(orbit, retrials, wait: 0) with { WaitedShare = 0 };
        return new(
            "M/G/1 with retrials (Keilson, Cozzolino and Young)",
            network.Nodes.Select(node => node == desk ? ofDesk : ofOrbit)
        )
        {
            MeanTimeInSystem = (inOrbit + load) / rate,
        };
    }
}
