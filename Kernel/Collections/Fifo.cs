using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>
/// A persistent queue of visits. Newcomers go on a list, which becomes an array when the front runs out. It is a value
/// that points to immutable data: its methods change this value alone, and no copy of it. So unlike ImmutableQueue,
/// joining it allocates one cell, and leaving it next to nothing.
/// </summary>
internal struct Fifo
{
    // The front is used up to an offset, and is dropped as soon as it is used up.
    private ImmutableArray<Visit> front;
    private int served;

    // The latest comes first.
    private Cell? back;
    private int backCount;

    public void Enqueue(Visit visit)
    {
        back = new(visit, back);
        backCount++;
    }

    public Visit Dequeue()
    {
        if (front.IsDefault)
        {
            var oldest = back!;
            if (backCount > 1)
                front = Reversed();
            back = null;
            backCount = 0;
            if (front.IsDefault)
                return oldest.Visit;
        }

        var first = front[served++];
        if (served == front.Length)
        {
            front = default;
            served = 0;
        }

        return first;
    }

    /// <summary>In order. The newcomers are turned round only if they are read.</summary>
    public readonly IEnumerable<Visit> Items()
    {
        foreach (var visit in front.IsDefault ? [] : front.Skip(served))
            yield return visit;
        foreach (var visit in Reversed())
            yield return visit;
    }

    private readonly ImmutableArray<Visit> Reversed()
    {
        var visits = new Visit[backCount];
        var position = backCount;
        for (var cell = back; cell is not null; cell = cell.Next)
            visits[--position] = cell.Visit;
        return ImmutableCollectionsMarshal.AsImmutableArray(visits);
    }

    private sealed class Cell(Visit visit, Cell? next)
    {
        public readonly Visit Visit = visit;
        public readonly Cell? Next = next;
    }
}
