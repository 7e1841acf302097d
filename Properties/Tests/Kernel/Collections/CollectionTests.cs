using FsCheck.Fluent;

namespace PureQueue.Tests;

/// <summary>Each tuned structure against its twin in System.Collections.Immutable, old versions included.</summary>
public class CollectionTests
{
    [Fact]
    public void Tree_behaves_as_a_sorted_set_and_stays_balanced() =>
        Prop.ForAll(Gen.Choose(-100, 100).ArrayOf(400).ToArbitrary(), keys =>
            {
                List<(Tree<int>? Tree, ImmutableSortedSet<int> Twin)> versions = [(null, [])];
                foreach (var key in keys)
                {
                    var (tree, twin) = versions[^1];
                    if (key % 10 == 0 && tree is not null)
                        versions.Add((tree.RemoveFirst(), twin.Remove(twin.Min)));
                    else if (twin.Contains(key))
                        versions.Add((tree.Remove(key), twin.Remove(key)));
                    else
                        versions.Add((tree.Put(key), twin.Add(key)));
                }

                foreach (var (tree, twin) in versions)
                {
                    Assert.True(tree.Items().SequenceEqual(twin));
                    Assert.True(IsBalanced(tree));
                    Assert.Equal(twin.Count(key => key < 7), tree.CountBelow(7));
                    Assert.Equal(twin.Contains(7), tree.Find(7) is not null);
                    if (!twin.IsEmpty)
                        Assert.Equal(twin[twin.Count / 2], tree.At(twin.Count / 2));
                }
            })
            .Holds(30);

    [Fact]
    public void Fifo_behaves_as_a_queue() =>
        Prop.ForAll<int[]>(ids =>
            {
                List<(Fifo Fifo, ImmutableQueue<long> Twin)> versions = [(default, [])];
                foreach (var id in ids)
                {
                    var (fifo, twin) = versions[^1];
                    if (id % 3 == 0 && !twin.IsEmpty)
                    {
                        Assert.Equal(twin.Peek(), fifo.Dequeue().Id);
                        versions.Add((fifo, twin.Dequeue()));
                    }
                    else
                    {
                        fifo.Enqueue(new(default(Customer) with { Id = id }, 0, 0, 0));
                        versions.Add((fifo, twin.Enqueue(id)));
                    }
                }

                Assert.All(versions, each => Assert.Equal(each.Twin, each.Fifo.Items().Select(visit => visit.Id)));
            })
            .Holds();

    [Fact]
    public void Agenda_and_PagedSet_behave_as_a_sorted_set_as_they_grow_and_drain() =>
        Prop.ForAll(Gen.Choose(0, 9999).ArrayOf(3000).ToArbitrary(), picks =>
            {
                List<(Agenda<Timer> Agenda, PagedSet<Timer> Set, ImmutableSortedSet<Timer> Twin)> versions =
                [
                    (default, default, []),
                ];
                foreach (var (step, pick) in picks.Index())
                {
                    var (agenda, set, twin) = versions[^1];
                    var addsInTen = step < picks.Length / 2 ? 8 : 1;
                    if (twin.IsEmpty || pick % 10 < addsInTen)
                    {
                        var added = new Timer(pick / 10 % 60, pick * 10_000L + step, 0, EventKind.Reneging);
                        agenda.Add(added);
                        set.Add(added);
                        versions.Add((agenda, set, twin.Add(added)));
                    }
                    else
                    {
                        var removed = pick % 2 == 0 ? twin.Min : twin[pick % twin.Count];
                        agenda.Remove(removed);
                        set.Remove(removed);
                        versions.Add((agenda, set, twin.Remove(removed)));
                    }
                }

                foreach (var (agenda, set, twin) in versions.Where((_, step) => step % 7 == 0))
                    AssertSame(agenda, set, twin);
            })
            .Holds(10);

    [Fact]
    public void Seats_behave_as_a_set() =>
        Prop.ForAll(Gen.Choose(1, 600).ArrayOf(900).ToArbitrary(), picks =>
            {
                var seats = default(SeatSet);
                var twin = ImmutableSortedSet<int>.Empty;
                foreach (var pick in picks)
                {
                    var seat = pick > 300 ? seats.LowestFree : pick;
                    seats.Toggle(seat);
                    twin = twin.SymmetricExcept([seat]);
                    Assert.Equal(Enumerable.Range(1, 1000).First(each => !twin.Contains(each)), seats.LowestFree);
                    Assert.Equal(twin.Contains(pick), seats.IsTaken(pick));
                }
            })
            .Holds(10);

    [Fact]
    public void Attachments_hold_the_latest_of_each_type_and_leave_older_sets_as_they_were()
    {
        var change = PendingChange.None with { Rounds = 7 };
        var older = default(Attachments).With(new Patience(new(1, 0))).With(change);
        var newer = older.With(new Patience(new(2, 0)));
        Assert.Equal(1, older.Or(default(Patience)).Ends.Date);
        Assert.Equal(2, newer.Or(default(Patience)).Ends.Date);
        Assert.Equal(change, newer.Or(PendingChange.None));
        Assert.False(newer.Has<Hold>());
    }

    private static bool IsBalanced(Tree<int>? tree)
    {
        if (tree is null)
            return true;
        int[] weights = [tree.Left.Count() + 1, tree.Right.Count() + 1];
        return weights.Max() <= 3 * weights.Min() && IsBalanced(tree.Left) && IsBalanced(tree.Right);
    }

    private static void AssertSame(Agenda<Timer> agenda, PagedSet<Timer> set, ImmutableSortedSet<Timer> twin)
    {
        var bound = Timer.Before(40, default);
        var below = twin.Count(timer => timer.Date < 40);
        Assert.Equal((twin.Count, twin.Count), (agenda.Count, set.Count));
        Assert.True(agenda.Items().SequenceEqual(twin) && set.Items().SequenceEqual(twin));
        Assert.Equal((below, below), (agenda.CountBelow(bound), set.CountBelow(bound)));
        Assert.Equal(twin.Count > 1 && twin[0].Date == twin[1].Date, agenda.IsFirstTied);
        Assert.Null(set.Find(bound));
        if (twin.IsEmpty)
            return;

        var middle = twin.Count / 2;
        Assert.Equal((twin.Min, twin.Min), (agenda.First, set.First));
        Assert.Equal((twin[middle], twin[middle]), (agenda.At(middle), set.At(middle)));
        Assert.Equal(twin.Max, set.Find(twin.Max));
    }
}
