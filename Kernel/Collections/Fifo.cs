namespace PureQueue;

/// <summary>A persistent two-list queue of visits. Unlike ImmutableQueue it is a value, so joining it allocates one cell.</summary>
internal struct Fifo
{
    // The front is empty only when the whole queue is.
    private Cell? front;
    private Cell? back;

    private Fifo(Cell? front, Cell? back) => (this.front, this.back) = (front, back);

    public readonly ref readonly Visit First => ref front!.Item;

    [MethodImpl(AggressiveInlining)]
    public readonly Fifo Append(in Visit item) =>
        front is null ? new(new(item, null), null) : new(front, new(item, back));

    [MethodImpl(AggressiveInlining)]
    public readonly Fifo RemoveFirst() =>
        front!.Next is { } next ? new(next, back)
        : back is null ? default
        : new(Reverse(back), null);

    public readonly IEnumerable<Visit> Items()
    {
        for (var cell = front; cell is not null; cell = cell.Next)
            yield return cell.Item;
        for (var cell = back is null ? null : Reverse(back); cell is not null; cell = cell.Next)
            yield return cell.Item;
    }

    /// <inheritdoc cref="Visit.Fill"/>
    [MethodImpl(AggressiveInlining)]
    public void Fill(in Fifo from)
    {
        if (from.front is null)
            return;
        front = from.front;
        if (from.back is not null)
            back = from.back;
    }

    private static Cell Reverse(Cell list)
    {
        if (list.Next is null)
            return list;
        var reversed = new Cell(list.Item, null);
        for (var cell = list.Next; cell is not null; cell = cell.Next)
            reversed = new(cell.Item, reversed);
        return reversed;
    }

    private sealed class Cell
    {
        public readonly Visit Item;
        public readonly Cell? Next;

        [MethodImpl(AggressiveInlining)]
        public Cell(in Visit item, Cell? next)
        {
            Item.Fill(item);
            if (next is not null)
                Next = next;
        }
    }
}
