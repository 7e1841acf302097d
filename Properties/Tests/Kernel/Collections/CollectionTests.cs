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
                    versions.Add(
                        key % 10 == 0 && tree is not null ? (tree.RemoveFirst(), twin.Remove(twin.Min))
                        : twin.Contains(key) ? (tree.Remove(key), twin.Remove(key))
                        : (tree.Put(key), twin.Add(key))
                    );
                }

                static bool IsBalanced(Tree<int>? tree) =>
                    tree is null
                    || Math.Max(tree.Left.Count(), tree.Right.Count()) + 1
                        <= 3 * (Math.Min(tree.Left.Count(), tree.Right.Count()) + 1)
                        && IsBalanced(tree.Left)
                        && IsBalanced(tree.Right);
                return versions.All(each =>
                    each.Tree.Items().SequenceEqual(each.Twin)
                    && IsBalanced(each.Tree)
                    && each.Tree.CountBelow(7) == each.Twin.Count(key => key < 7)
                    && each.Tree.Find(7) is not null == each.Twin.Contains(7)
                    && (each.Twin.IsEmpty || each.Tree.At(each.Twin.Count / 2) == each.Twin[each.Twin.Count / 2])
                );
            })
            .Holds(30);

    [Fact]
    public void Fifo_behaves_as_a_queue() =>
        Prop.ForAll<int[]>(items =>
            {
                List<(Fifo Fifo, ImmutableQueue<int> Twin)> versions = [(default, [])];
                foreach (var item in items)
                {
                    var (fifo, twin) = versions[^1];
                    versions.Add(
                        item % 3 == 0 && !twin.IsEmpty
                            ? (fifo.RemoveFirst(), twin.Dequeue())
                            : (fifo.Append(new() { Id = item }), twin.Enqueue(item))
                    );
                }

                return versions.All(each =>
                    each.Fifo.Items().Select(visit => (int)visit.Id).SequenceEqual(each.Twin)
                    && (each.Twin.IsEmpty || each.Fifo.First.Id == each.Twin.Peek())
                );
            })
            .Holds();

    [Fact]
    public void Agenda_behaves_as_a_sorted_set_as_it_grows_and_drains() =>
        Prop.ForAll(Gen.Choose(0, 9999).ArrayOf(3000).ToArbitrary(), picks =>
            {
                List<(Agenda<Timer> Agenda, ImmutableSortedSet<Timer> Twin)> versions = [(default, [])];
                foreach (var (step, pick) in picks.Index())
                {
                    var (agenda, twin) = versions[^1];
                    var timer = new Timer(pick / 10 % 60, pick * 10_000L + step, 0, EventKind.Reneging);
                    versions.Add(
                        twin.IsEmpty || pick % 10 < (step < 1500 ? 8 : 1) ? (agenda.Add(timer), twin.Add(timer))
                        : pick % 2 == 0 ? (agenda.RemoveFirst(), twin.Remove(twin.Min))
                        : (agenda.Remove(twin[pick % twin.Count]), twin.Remove(twin[pick % twin.Count]))
                    );
                }

                return versions
                    .Where((_, step) => step % 7 == 0)
                    .All(each =>
                        each.Agenda.Count == each.Twin.Count
                        && each.Agenda.Items().SequenceEqual(each.Twin)
                        && (
                            each.Twin.IsEmpty
                            || each.Agenda.First == each.Twin.Min
                                && each.Agenda.At(each.Twin.Count / 2) == each.Twin[each.Twin.Count / 2]
                                && each.Agenda.Find(each.Twin.Max) == each.Twin.Max
                                && each.Agenda.CountBelow(Timer.Before(40, default))
                                    == each.Twin.Count(other => other.Date < 40)
                                && each.Agenda.Find(Timer.Before(40, default)) is null
                        )
                    );
            })
            .Holds(10);

    [Fact]
    public void Seats_behave_as_a_set() =>
        Prop.ForAll(Gen.Choose(1, 600).ArrayOf(900).ToArbitrary(), picks =>
            {
                var (seats, twin) = (default(SeatSet), ImmutableSortedSet<int>.Empty);
                return picks.All(pick =>
                {
                    var seat = pick > 300 ? seats.LowestFree : pick;
                    seats.Toggle(seat);
                    twin = twin.SymmetricExcept([seat]);
                    return seats.LowestFree == Enumerable.Range(1, 1000).First(each => !twin.Contains(each))
                        && seats.IsTaken(pick) == twin.Contains(pick);
                });
            })
            .Holds(10);
}
