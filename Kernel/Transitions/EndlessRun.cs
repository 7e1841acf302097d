namespace PureQueue;

/// <summary>Tells when a run plainly cannot end, so that it is refused and does not hang.</summary>
internal static class EndlessRun
{
    /// <summary>Why no part of the stop can ever be met, or null if some part may be.</summary>
    public static string? Reason(Stop stop, Core core)
    {
        var flows = core.Plan.Flows;
        if (
            double.IsFinite(stop.Time)
            || stop.Predicates.Count > 0
            || flows.HasUnknownPaths
            || core.Plan.Log is not null
        )
            return null;

        // After a change of model, customers may be where the new one would never have put them.
        var places = flows
            .Reachable.Union(RecordRow.Present(core).Select(note => new ClassAtNode(note.Node, note.Stint.Visit.Class)))
            .ToList();
        if (places.Count == 0 || places.Count > flows.Reachable.Count)
            return null;

        var arrivals = flows.Sources.Select(source => flows.Settings(source).Arrivals).OfType<Distribution>().ToList();
        var arrivalsMayEnd = arrivals.All(gaps => gaps is DatesDistribution || gaps.HasFunction);
        var canComplete = places.Any(at =>
            core.Plan.Nodes[at.Node].Serves && flows.Onward(at).Any(next => next.Node == Plan.Exit)
        );
        var canBeLost =
            flows.Network.SystemCapacity is not null
            || places.Any(at =>
                flows.Reneged(at).Any()
                || flows.Settings(at).Baulking is not null
                || flows.Network.Nodes[at.Node].QueueCapacity is not null
            );
        var canDeadlock =
            core.Plan.HasDeadEnd
            || core.Plan.Nodes.Any(node => node.IsRevisitable && node.Node.QueueCapacity is not null);
        if (arrivalsMayEnd && !core.Plan.Nodes.Any(node => node.IsRevisitable))
            return null;

        bool CanCount(Counting counting) =>
            counting switch
            {
                Counting.Complete => canComplete,
                Counting.Finish => canComplete || canBeLost,
                _ => arrivals.Count > 0,
            };

        if (
            stop.Counts.Any(each => CanCount(each.Counting))
            || stop.OnDeadlock && canDeadlock
            || stop.Reason(core, null) is not null
        )
            return null;
        if (stop.Counts.Any(each => each.Counting is Counting.Complete or Counting.Finish))
            return "no customer can ever complete, since there is no way out of the network; route someone to the exit, count arrivals, or add a time limit";
        if (arrivalsMayEnd && (canComplete || canBeLost))
            return null;
        return stop.OnDeadlock
                ? "this network can never deadlock, since no loop passes through a node with a queueCapacity; add a time limit"
            : stop.Counts.Count > 0
                ? "no more customers can ever arrive, and those present never leave; add a time limit"
            : "this network never empties; add a time limit or a count of customers";
    }
}
