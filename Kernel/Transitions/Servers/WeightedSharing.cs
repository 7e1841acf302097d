namespace PureQueue;

/// <summary>
/// Processor sharing with speeds in proportion to the classes' weights. None is above 1, and the others share the
/// surplus. An event costs time in proportion to the distinct weights in service.
/// </summary>
internal sealed class WeightedSharingRule(SharedProcessor servers, ImmutableArray<double> weights) : ServerRule
{
    private readonly SharedProcessor servers = servers;
    private readonly ImmutableArray<double> weights = weights;

    public override Stint StartStint(Draft draft, NodeDraft here, Visit visit, double work, int seat)
    {
        var lanes = LanesNow(draft, here);
        var lane = LaneOf(visit, lanes);
        var stint = AddService(
            here,
            new(visit, draft.Now, work, lanes[lane].Work + work, draft.OrderOr(visit.Place), seat)
        );
        lanes[lane] = lanes[lane] with { Endings = lanes[lane].Endings.Put(new(stint)) };
        Reshare(draft, here, lanes);
        return stint;
    }

    public override void EndStint(Draft draft, NodeDraft here, Stint stint)
    {
        var lanes = LanesNow(draft, here);
        var lane = LaneOf(stint.Visit, lanes);
        lanes[lane] = lanes[lane] with { Endings = lanes[lane].Endings.Remove(new(stint)) };
        base.EndStint(draft, here, stint);
        Reshare(draft, here, lanes.FindAll(each => each.Endings is not null));
    }

    public override double WorkLeft(Draft draft, NodeDraft here, Stint stint)
    {
        var lanes = LanesNow(draft, here);
        return Math.Max(0, stint.End - lanes[LaneOf(stint.Visit, lanes)].Work);
    }

    public override double LevelOf(in NodeState node) => Math.Min(1, node.InService / servers.Threshold);

    /// <summary>Puts those in service back in their lanes, of which only the virtual times are given.</summary>
    public void Restore(NodeDraft here, IEnumerable<Lane> clocks)
    {
        var lanes = clocks.ToList();
        foreach (var stint in here.State.Services)
        {
            var lane = LaneOf(stint.Visit, lanes);
            lanes[lane] = lanes[lane] with { Endings = lanes[lane].Endings.Put(new(stint)) };
        }

        SetLanes(here, lanes.FindAll(each => each.Endings is not null));
    }

    /// <summary>Sets the clock, and works out the date of the next end at the new speeds.</summary>
    public void Reshare(Draft draft, NodeDraft here, List<Lane> lanes)
    {
        var timeLeft = SetLanes(here, lanes);
        here.VirtualClock = lanes.Count > 0 ? new(Work: 0, draft.Now, draft.OnGrid(draft.Now + timeLeft)) : default;
        draft.NoteLevel(here);
    }

    /// <summary>Gives the time until the next end.</summary>
    private double SetLanes(NodeDraft here, List<Lane> lanes)
    {
        var timesLeft = lanes
            .Zip(Speeds(lanes), (lane, speed) => Math.Max(0, lane.Endings!.First().Key - lane.Work) / speed)
            .ToList();
        var least = timesLeft.DefaultIfEmpty().Min();
        here.Attach(new Lanes([.. lanes], lanes.Count > 0 ? lanes[timesLeft.IndexOf(least)].Endings : null));
        return least;
    }

    private IEnumerable<double> Speeds(List<Lane> lanes)
    {
        var processors = servers.Threshold;
        for (var lane = 0; lane < lanes.Count; lane++)
        {
            var weightLeft = lanes.Skip(lane).Sum(each => each.Weight * each.Endings.Count());
            var speed = processors * lanes[lane].Weight / weightLeft;
            if (speed < 1)
                return
                [
                    .. Enumerable.Repeat(1.0, lane),
                    .. lanes.Skip(lane).Select(each => processors * each.Weight / weightLeft),
                ];
            processors -= lanes[lane].Endings.Count();
        }

        return Enumerable.Repeat(1.0, lanes.Count);
    }

    private List<Lane> LanesNow(Draft draft, NodeDraft here)
    {
        var clock = here.VirtualClock;
        var (lanes, due) = here.State.Lanes;
        Lane Advanced(Lane lane, double speed)
        {
            var work = lane.Work + (draft.Now - clock.At) * speed;

            // At the date of an end the work is known exactly, which keeps rounding from parting ends that are tied.
            var firstEnd = lane.Endings!.First().Key;
            if (draft.Plan.Grid is null)
                work = lane.Endings == due && draft.Now >= clock.NextEnd ? firstEnd : Math.Min(work, firstEnd);
            return lane with { Work = work };
        }

        return [.. lanes.Zip(Speeds([.. lanes]), Advanced)];
    }

    /// <summary>The position of a customer's lane, which is added if it is missing.</summary>
    private int LaneOf(Visit visit, List<Lane> lanes)
    {
        var weight = weights[visit.Class];
        var position = lanes.Count(lane => lane.Weight > weight);
        if (position == lanes.Count || lanes[position].Weight != weight)
            lanes.Insert(position, new(weight, Work: 0, Endings: null));
        return position;
    }
}
