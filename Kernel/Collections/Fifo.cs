namespace PureQueue;

/// <summary>A persistent two-list queue. Unlike ImmutableQueue it is a value, so a change allocates one cell at most.</summary>
internal readonly struct Fifo<T>
    where T : struct
{
    // The front is empty only when the whole queue is.
    private readonly Cell? front;
    private readonly Cell? back;

    private Fifo(Cell? front, Cell? back) => (this.front, this.back) = (front, back);

    public bool IsEmpty => front is null;

    public ref readonly T First => ref front!.Item;

    [MethodImpl(AggressiveInlining)]
    public Fifo<T> Append(in T item) => front is null ? new(new(item, null), null) : new(front, new(item, back));

    [MethodImpl(AggressiveInlining)]
    public Fifo<T> RemoveFirst() => front!.Next is { } next ? new(next, back) : back is null ? default : new(Reverse(back), null);

    public IEnumerable<T> Items()
    {
        for (var cell = front; cell is not null; cell = cell.Next) yield return cell.Item;
        for (var cell = back is null ? null : Reverse(back); cell is not null; cell = cell.Next) yield return cell.Item;
    }

    private static Cell Reverse(Cell list)
    {
        if (list.Next is null) return list;
        var reversed = new Cell(list.Item, null);
        for (var cell = list.Next; cell is not null; cell = cell.Next) reversed = new(cell.Item, reversed);
        return reversed;
    }

    private sealed class Cell(in T item, Cell? next)
    {
        public readonly T Item = item;
        public readonly Cell? Next = next;
    }
}
