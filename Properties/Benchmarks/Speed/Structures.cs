namespace PureQueue.Benchmarks;

/// <summary>Each structure of our own beside its library twin. A call takes the first item and adds another.</summary>
internal sealed class Structures(Bench bench)
{
    private static readonly Visit Anyone = new(default, 0, 0, 0);

    private readonly Random random = new(0);
    private long order;

    public void Print()
    {
        Table.Header("Structure", "Ours, ns", "Twin, ns");
        Row("`Fifo` of 100, against `ImmutableQueue`", FifoOf(100), QueueOf(100));
        Row("`Agenda` of 100, against `ImmutableSortedSet`", AgendaOf(100), SortedSetOf(100));
        Row("`Tree` of 3, against `ImmutableSortedSet`", TreeOf(3), SortedSetOf(3));

        var digits = new byte[64];
        Row(
            "Writing a time, against `double.TryFormat`",
            () => ShortestDecimal.Write(random.NextDouble() * 1000, digits),
            () => (random.NextDouble() * 1000).TryFormat(digits, out _, default, CultureInfo.InvariantCulture)
        );
    }

    private static Action FifoOf(int count)
    {
        var fifo = default(Fifo);
        for (var i = 0; i < count; i++)
            fifo.Enqueue(Anyone);
        return () => fifo.Enqueue(fifo.Dequeue());
    }

    private static Action QueueOf(int count)
    {
        var queue = ImmutableQueue.CreateRange(Enumerable.Repeat(Anyone, count));
        return () => queue = queue.Dequeue(out var first).Enqueue(first);
    }

    private Action AgendaOf(int count)
    {
        var agenda = default(Agenda<Timer>);
        for (var i = 0; i < count; i++)
            agenda.Add(After(0));
        return () =>
        {
            var first = agenda.First;
            agenda.Remove(first);
            agenda.Add(After(first.Date));
        };
    }

    private Action TreeOf(int count)
    {
        Tree<Timer>? tree = null;
        for (var i = 0; i < count; i++)
            tree = tree.Put(After(0));
        return () => tree = tree!.RemoveFirst().Put(After(tree!.First().Date));
    }

    private Action SortedSetOf(int count)
    {
        var set = Enumerable.Range(0, count).Select(_ => After(0)).ToImmutableSortedSet();
        return () => set = set.Remove(set.Min).Add(After(set.Min.Date));
    }

    private Timer After(double date) => new(date - Math.Log(1 - random.NextDouble()), order++, 0, EventKind.Reneging);

    private void Row(string name, Action ours, Action twin) =>
        Table.Row(name, $"{Cost.Of(ours, bench.Scale).Nanoseconds:N0}", $"{Cost.Of(twin, bench.Scale).Nanoseconds:N0}");
}
