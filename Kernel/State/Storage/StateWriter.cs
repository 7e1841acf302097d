namespace PureQueue;

/// <summary>
/// A state as a list of 64-bit words that does not depend on the shape of any tree. Two states of one model are equal if
/// their words are. Snapshots store these words, so their order is a file format; see docs/formats.md.
/// </summary>
internal sealed class StateWriter
{
    private readonly List<long> words = [];

    public static List<long> Words(in Core core)
    {
        var writer = new StateWriter();
        writer.Put(
            Bits(core.Time),
            core.Arrived,
            core.Accepted,
            core.Completed,
            core.Rejected,
            core.Baulked,
            core.Reneged,
            core.Sequence,
            core.Chance.Counter
        );
        writer.Put(core.Chance.Positions);
        if (core.Chance.Twister.IsSeeded)
            writer.Put([core.Chance.Twister.Index, .. core.Chance.Twister.Block.Select(word => (long)word)]);
        for (var node = 0; node < core.Plan.Nodes.Length; node++)
            writer.Put(core.Nodes.At(node).State);
        return writer.words;
    }

    private static long Bits(double value) => BitConverter.DoubleToInt64Bits(double.IsNaN(value) ? -1 : value);

    private void Put(params ReadOnlySpan<long> values) => words.AddRange(values);

    private void Each<T>(IEnumerable<T> items, Action<T> put)
    {
        var at = words.Count;
        words.Add(0);
        foreach (var item in items)
        {
            put(item);
            words[at]++;
        }
    }

    private void Put(Tree<Tally>? map) => Each(map.Items(), tally => Put(tally.Key, tally.Value));

    private void Put(in NodeState node)
    {
        var detail = node.Details;
        Put(
            node.Entries,
            node.OnDuty,
            detail.ServersBefore,
            detail.HighestSeat,
            Bits(detail.ShiftEnd),
            Bits(detail.Hold.Date),
            detail.Hold.Sequence
        );
        Put(Bits(detail.Clock.Work), Bits(detail.Clock.At), Bits(detail.Clock.NextEnd));
        Each(node.Timers.Items().Where(timer => timer.Kind <= EventKind.Slot), timer =>
            Put(Bits(timer.Date), timer.Order, timer.Subject, (long)timer.Kind, timer.Class)
        );
        Each(node.Line, visit => Put(visit));
        Each(detail.Interrupted.Items(), entry =>
        {
            Put(entry.Rank, Bits(entry.Arrival), entry.Sequence);
            Put(entry.Visit);
        });
        Each(node.Services, Put);
        Each(node.Held.Items(), held =>
        {
            Put(held.Stint);
            Put(held.Journey);
            Put(Bits(held.ServiceEnd), held.Sequence, held.Destination, held.Class);
        });
    }

    private void Put(Stint stint)
    {
        Put(stint.Visit);
        Put(Bits(stint.Start), Bits(stint.Work), Bits(stint.End), stint.Order, stint.Seat);
    }

    private void Put(in Visit visit)
    {
        Put(
            visit.Id,
            (long)visit.Key,
            Bits(visit.Born),
            Bits(visit.Arrival),
            visit.Place,
            visit.Others,
            visit.Class,
            visit.OriginalClass
        );
        Put(visit.Journey);
        Each(visit.Details == VisitDetail.None ? [] : new[] { visit.Details }, detail =>
            Put(
                detail.Stints,
                Bits(detail.Work),
                Bits(detail.InterruptedAt),
                Bits(detail.Waited),
                Bits(detail.Served),
                Bits(detail.Renege.Date),
                detail.Renege.Sequence,
                Bits(detail.Change.Date),
                detail.Change.Sequence,
                detail.OtherClass,
                detail.ChangeRounds,
                detail.ServersBefore,
                Bits(detail.OffDutyAt)
            )
        );
    }

    private void Put(Journey? given) => Each(given is null || given == Journey.None ? [] : new[] { given }, journey =>
        {
            Put(journey.Returns, journey.LogStep);
            Put(journey.Visits);
            Each(new[] { journey.Itinerary }.OfType<Itinerary>(), itinerary =>
            {
                Put((long)itinerary.Rule, (long?)itinerary.Choice ?? -1);
                Each(itinerary.Steps, set => Each(set, node => Put(node)));
            });
        });
}
