namespace PureQueue;

/// <summary>M/G/1 with one of: a set-up after idling, breakdowns, or an order by size.</summary>
internal static class SingleServer
{
    public static Solution? Solve(Node node, NodeSettings settings, double rate)
    {
        if (!node.RoutesTo(Network.Exit))
            return null;
        if (
            node.HasOnly("arrivals", "routing", "setup")
            && settings.Setup is { AfterIdle: not null, From: [], Time.IsRenewal: true } setup
        )
            return WithSetup(node, setup, rate);
        if (
            node.HasOnly("arrivals", "routing", "breakdowns")
            && node.Breakdowns is { Preemption: Preemption.Resume, Needs: [], Repair.IsRenewal: true } breakdowns
        )
            return WithBreakdowns(node, breakdowns, rate);
        return
            node.HasOnly("arrivals", "routing", "discipline") && node.Discipline is { DrawsWork: true, Function: null }
            ? BySize(node, rate)
            : null;
    }

    /// <summary>
    /// Welch's queue, whose first service of a busy period is longer. An idle spell outlasts the limit by chance.
    /// </summary>
    private static Solution? WithSetup(Node node, Setup setup, double rate)
    {
        var service = node.Own.Service!;
        var load = rate * service.Mean;
        var chance = Math.Exp(-rate * setup.AfterIdle!.Value);
        var mean = chance * setup.Time.Mean;
        var added = (2 * mean + rate * chance * setup.Time.SecondMoment()) / (2 * (1 + rate * mean));
        if (!double.IsFinite(added))
            return null;
        if (load >= 1)
            return SpecialQueues.Overloaded(node, load);

        var share = (1 - load) * rate * mean / (1 + rate * mean);
        var figures = SpecialQueues.Figures(node, rate, rate * service.SecondMoment() / (2 * (1 - load)) + added);
        return Solved(
            "M/G/1 with a set-up after idling (Welch)",
            figures with
            {
                Utilisation = load + share,
                SetupShare = share,
            }
        );
    }

    /// <summary>
    /// A service with its repairs is a longer service. By the calendar, an arrival may also find a repair under way.
    /// </summary>
    private static Solution? WithBreakdowns(Node node, Breakdowns breakdowns, double rate)
    {
        if (Theory.RateOf(breakdowns.UpTime) is not { } failures || !double.IsFinite(breakdowns.Repair.SecondMoment()))
            return null;
        var service = node.Own.Service!;
        var stretch = 1 + failures * breakdowns.Repair.Mean;
        var load = rate * service.Mean * stretch;
        if (load >= 1)
            return SpecialQueues.Overloaded(node, load);

        var isByCalendar = breakdowns.Clock == BreakdownClock.Calendar;
        var repairs = failures * breakdowns.Repair.SecondMoment();
        var inLine = rate * (service.SecondMoment() * stretch * stretch + service.Mean * repairs) / (2 * (1 - load));
        var wait = inLine + service.Mean * (stretch - 1) + (isByCalendar ? repairs / (2 * stretch) : 0);
        var down = (isByCalendar ? 1 : load) * (stretch - 1) / stretch;
        return Solved(
            "M/G/1 with breakdowns (Avi-Itzhak and Naor)",
            SpecialQueues.Figures(node, rate, wait) with
            {
                DownShare = down,
            }
        );
    }

    private static Solution? BySize(Node node, double rate)
    {
        var service = node.Own.Service!;
        if (rate * service.Mean >= 1)
            return SpecialQueues.Overloaded(node, rate * service.Mean);
        var preempts = node.Discipline == Discipline.ShortestRemaining;
        if (SizeOrders.MeanWait(service, rate, preempts) is not { } wait)
            return null;
        var method = preempts
            ? "M/G/1 with the shortest remaining first (Schrage and Miller)"
            : "M/G/1 with the shortest first (Phipps)";
        return Solved(method, SpecialQueues.Figures(node, rate, wait));
    }

    private static Solution Solved(string method, NodeSolution figures) =>
        new(method, [figures]) { MeanTimeInSystem = figures.MeanWait + figures.MeanService };
}
