namespace PureQueue;

/// <summary>Tells when a run plainly cannot end, so that it is refused and does not hang.</summary>
internal sealed class EndlessRun(Plan plan)
{
    private readonly Flows flows = plan.Flows;

    private IEnumerable<Distribution> Streams =>
        flows.Sources.Select(source => flows.Settings(source).Arrivals).OfType<Distribution>();

    private bool ArrivalsMayEnd => Streams.All(gaps => gaps is DatesDistribution || gaps.HasFunction);

    private bool CanComplete =>
        flows.Reachable.Any(at =>
            plan.Nodes[at.Node].Serves
            && flows.Settings(at).Needs.All(need => PoolChecks.CanEverMeet(flows, need))
            && flows.Onward(at).Any(next => next.Node == Plan.Exit)
        );

    private bool CanFinish =>
        CanComplete || flows.Network.SystemCapacity is not null || flows.Reachable.Any(CanBeLostAt);

    private bool CanDeadlock =>
        plan.HasDeadEnd
        || flows.CanDeadlockByResources
        || plan.Nodes.Any(node => node is { IsRevisitable: true, Node.QueueCapacity: not null });

    /// <summary>Why no event can ever meet any part of the stop, or null if one may.</summary>
    public static string? Reason(Stop stop, State state)
    {
        var flows = state.Plan.Flows;
        if (stop.Drains || stop.IsDraining)
            return new EndlessRun(state.Plan).ReasonNotToDrain();
        if (
            double.IsFinite(stop.Time)
            || stop.Predicates.Count > 0
            || flows.HasUnknownPaths
            || state.Plan.Log is not null
        )
            return null;

        // After a change of model, customers may be where the new one would never have put them.
        var occupied = Note.OfPresent(state).Select(note => new ClassAtNode(note.Node, note.Visit.Class));
        if (flows.Reachable.Count == 0 || occupied.Except(flows.Reachable).Any())
            return null;
        return new EndlessRun(state.Plan).Reason(stop);
    }

    private string? Reason(Stop stop)
    {
        var mustEmpty = ArrivalsMayEnd && !plan.Nodes.Any(node => node.IsRevisitable);
        if (mustEmpty || stop.Counts.Any(limit => CanCount(limit.Counting)) || (stop.OnDeadlock && CanDeadlock))
            return null;
        if (stop.Counts.Any(limit => limit.Counting is Counting.Complete or Counting.Finish))
        {
            return "no customer can ever complete, since there is no way out of the network; "
                + "route someone to the exit, count arrivals, or add a time limit";
        }

        if (ArrivalsMayEnd && CanFinish)
            return null;
        if (stop.OnDeadlock)
        {
            return "this network can never deadlock, since no loop passes through a node with a queueCapacity; "
                + "add a time limit";
        }
        if (stop.Counts.Count > 0)
            return "no more customers can ever arrive, and those present never leave; add a time limit";
        return "this network never empties; add a time limit or a count of customers";
    }

    private string? ReasonNotToDrain()
    {
        if (flows.HasUnknownPaths || plan.Log is not null)
            return null;
        var leavers = flows.Reachable.Where(at => flows.Next(at).Any(next => next.Node == Plan.Exit)).ToList();
        var moves = from at in flows.Reachable.Except(leavers) from next in flows.Next(at) select (From: at, To: next);
        var senders = moves.ToLookup(move => move.To, move => move.From);
        var trapped = flows.Reachable.Except(Graph.Reach(leavers, at => senders[at])).ToList();
        return trapped.Count == 0
            ? null
            : $"customers at \"{plan.NameOf(trapped[0].Node)}\" never leave, so it cannot drain; leave --drain out";
    }

    private bool CanCount(Counting counting) =>
        counting switch
        {
            Counting.Complete => CanComplete,
            Counting.Finish => CanFinish,
            _ => Streams.Any(),
        };

    private bool CanBeLostAt(ClassAtNode at) =>
        flows.Reneged(at).Any()
        || flows.Settings(at).Baulking is not null
        || flows.Network.Nodes[at.Node].QueueCapacity is not null;
}
