namespace PureQueue;

/// <summary>Those who wait at a node. Which of its two forms a node uses is <see cref="NodePlan.RanksLine"/>.</summary>
internal struct Line
{
    /// <summary>The line as a plain queue, where everyone leaves from the front.</summary>
    public Fifo Queue;

    /// <summary>The line by priority and place, where anyone may leave.</summary>
    public Agenda<Waiter> Ranked;

    /// <summary>The places given out so far.</summary>
    public long Entries;

    public readonly IEnumerable<Visit> Visits => Queue.Items().Concat(Ranked.Items().Select(waiter => waiter.Visit!));

    /// <summary>Whoever entered first of those in one part of a ranked line.</summary>
    public readonly Visit? FirstOf(int part)
    {
        if (Ranked.Count == 0)
            return null;
        var first = Ranked.First.Visit!;
        if (first.Rank < part && RankOf(part) < Ranked.Count)
            first = Ranked.At(RankOf(part)).Visit!;
        return first.Rank == part ? first : null;
    }

    /// <summary>How many wait in the parts before one.</summary>
    public readonly int RankOf(int part) => Ranked.CountBelow(new(Visit.PlaceOf(part, entry: 0)));

    public readonly int CountOf(int part) => RankOf(part + 1) - RankOf(part);

    /// <summary>Whoever entered first of all in a ranked line that has anyone.</summary>
    public readonly Visit Longest()
    {
        var longest = Ranked.First.Visit!;
        for (var rank = RankOf(longest.Rank + 1); rank < Ranked.Count; rank = RankOf(Ranked.At(rank).Visit!.Rank + 1))
        {
            if (Ranked.At(rank).Visit!.Entry < longest.Entry)
                longest = Ranked.At(rank).Visit!;
        }

        return longest;
    }

    /// <summary>Whoever waits at this place of a ranked line.</summary>
    public readonly Visit? At(long place) => Ranked.Find(new(place))?.Visit;
}

/// <summary>A visit in a ranked line, which sorts by place. With no visit, it serves to look a place up.</summary>
internal readonly record struct Waiter(long Place, Visit? Visit = null) : IKeyed<Waiter>
{
    public double Key => Place;

    public int CompareTo(Waiter other) => Place.CompareTo(other.Place);
}
