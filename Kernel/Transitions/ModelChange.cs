namespace PureQueue;

/// <summary>A state goes on under a changed model.</summary>
public static class ModelChange
{
    /// <summary>
    /// Continues a state under another model, from now. Services under way keep their remaining work, and the destinations of
    /// blocked customers stand, as do timers whose setting remains. Servers that are taken away finish their customer as overtime; new ones
    /// start at once. Nobody is turned out by a smaller capacity. A changed arrival stream draws its next gap from now.
    /// </summary>
    /// <exception cref="InputException">The model has errors, or the change cannot apply: see docs/replay.md.</exception>
    public static Transition ChangeNetwork(this State state, Network network) =>
        Transition.Of(state, To(state, network));

    internal static Rule To(State state, Network network)
    {
        ArgumentNullException.ThrowIfNull(state);
        var old = state.Core.Plan;
        var plan = new Plan(network, old.Source, old.Log, old.MaxPresent);
        if (Obstacles(state.Core, plan).Distinct().Take(Validation.MostProblems).ToList() is { Count: > 0 } problems)
            throw new InputException(problems);
        var restaffed = plan
            .Nodes.Where(site =>
                site.Index >= old.Nodes.Length || old.Nodes[site.Index].Node.Servers != site.Node.Servers
            )
            .ToList();
        var hasNewLoops = old.Nodes.Any(site => !site.IsRevisitable && plan.Nodes[site.Index].IsRevisitable);
        return (ref draft) =>
        {
            foreach (var site in restaffed.Where(site => site.Index < old.Nodes.Length && site.Sharing is not null))
            {
                draft.Open(site.Index);
                draft.CatchUp();
            }

            draft.Finish();
            var before = draft.Core;
            draft.Core = before with { Plan = plan, Nodes = Core.Empty(plan).Nodes, LiveNodes = 0 };
            var contents = plan
                .Nodes.Select(site =>
                    site.Index < old.Nodes.Length ? Carried(before, plan, site, hasNewLoops) : NodeContents.Of(default)
                )
                .ToArray();
            foreach (var site in restaffed)
                contents[site.Index] = Restaffing.Reseat(contents[site.Index], site, before);
            foreach (var site in plan.Nodes)
                contents[site.Index].Restore(ref draft, site.Index);
            foreach (var site in restaffed)
                draft.Restaff(site.Index);
            if (plan.Log is null)
                draft.RestartChangedStreams(before);
            foreach (var site in plan.Nodes)
            {
                draft.Open(site.Index);
                draft.StartServices();
            }

            foreach (var site in plan.Nodes)
                draft.UnblockTowards(site.Index);
        };
    }

    private static IEnumerable<Problem> Obstacles(Core core, Plan plan)
    {
        var old = core.Plan;
        if (
            !plan
                .Nodes.Select(node => node.Name)
                .Take(old.Nodes.Length)
                .SequenceEqual(old.Nodes.Select(node => node.Name))
        )
            return
            [
                new(
                    "nodes",
                    "a run under way must keep its nodes, with their names and order; add new ones at the end, and route around one to close it"
                ),
            ];
        if (
            !plan
                .Classes.Select(each => (each.Name, each.Rank))
                .Take(old.Classes.Length)
                .SequenceEqual(old.Classes.Select(each => (each.Name, each.Rank)))
        )
            return
            [
                new(
                    "classes",
                    "a run under way must keep its classes and the order of their priorities; add new ones at the end, with a priority that is in use or worse"
                ),
            ];
        if (plan.Ties != old.Ties || plan.Network.TimeResolution != old.Network.TimeResolution)
            return
            [
                new(
                    plan.Ties != old.Ties ? "ties" : "timeResolution",
                    "cannot change in a run under way, since events are already scheduled by it"
                ),
            ];
        return old
            .Nodes.Where(site => site.Sharing is null != plan.Nodes[site.Index].Sharing is null)
            .Select(site => new Problem(
                $"{Validation.PathOf(site.Node)}.servers",
                "cannot change to or from processor sharing in a run under way; add a new node and route to it"
            ))
            .Concat(
                RecordRow
                    .Present(core)
                    .Where(note => plan.Nodes[note.Node].For(note.Stint.Visit.Class).Service is null)
                    .Select(note => new Problem(
                        Validation.PathOf(plan.Nodes[note.Node].Node),
                        $"class \"{plan.Classes[note.Stint.Visit.Class].Name}\" is here now, but has no \"service\"; keep one for it"
                    ))
            );
    }

    /// <summary>A node's contents without the timers whose settings have gone.</summary>
    private static NodeContents Carried(Core before, Plan plan, NodePlan site, bool hasNewLoops)
    {
        // Visits were not counted where nobody could return, so a new key keeps a return from repeating an earlier draw.
        Visit Rekeyed(Visit visit) => hasNewLoops ? visit with { Key = Hash.Mix(visit.Key) } : visit;
        Stint RekeyedStint(Stint stint) =>
            new(Rekeyed(stint.Visit), stint.Start, stint.Work, stint.End, stint.Order, stint.Seat);
        Visit Waiting(Visit visit) =>
            visit.Detail is not { } detail
                ? visit
                : visit with
                {
                    Detail = detail with
                    {
                        Renege = site.For(visit.OriginalClass).Patience is null ? Alarm.Never : detail.Renege,
                        Change = plan.Classes[visit.Class].Changes.IsEmpty ? Alarm.Never : detail.Change,
                    },
                };

        var node = NodeContents.Of(before.Nodes.At(site.Index).State);
        return node with
        {
            Detail = site.HasOwnDiscipline ? node.Detail : node.Detail with { Hold = Alarm.Never },
            Timers =
            [
                .. node.Timers.Where(timer =>
                    timer.Kind != EventKind.Arrival
                    || plan.Log is not null
                    || KeepsStream(before.Plan, site, timer.Class)
                ),
            ],
            Line = [.. node.Line.Select(Waiting).Select(Rekeyed)],
            Interrupted = [.. node.Interrupted.Select(entry => entry with { Visit = Rekeyed(entry.Visit) })],
            Services = [.. node.Services.Select(RekeyedStint)],
            Held = [.. node.Held.Select(held => held with { Stint = RekeyedStint(held.Stint) })],
        };
    }

    private static bool KeepsStream(Plan old, NodePlan site, int cls) =>
        site.Index < old.Nodes.Length
        && cls < old.Classes.Length
        && old.Nodes[site.Index].For(cls).Arrivals?.Distribution == site.For(cls).Arrivals?.Distribution;

    private static void RestartChangedStreams(this ref Draft draft, Core before)
    {
        foreach (var (node, cls) in draft.Plan.Flows.Sources)
        {
            draft.Open(node);
            if (draft.Site.For(cls).Arrivals is not { } arrivals || KeepsStream(before.Plan, draft.Site, cls))
                continue;
            var pending = node < before.Plan.Nodes.Length ? before.Nodes.At(node).State.Timers.Items() : [];
            var reached = pending
                .Where(timer => timer.Kind == EventKind.Arrival && timer.Class == cls)
                .Select(timer => timer.Subject + 1)
                .FirstOrDefault(before.Arrived);
            draft.ScheduleArrival(cls, arrivals.Distribution.OrdinalAt(draft.Now, reached));
        }
    }
}
