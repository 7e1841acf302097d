namespace PureQueue;

/// <summary>An item with a number that orders it, except among equals.</summary>
internal interface IKeyed<T> : IComparable<T>
{
    double Key { get; }
}

/// <summary>
/// Distinct items in order, for the collections that grow with the customers present. It is a persistent B-tree with
/// counts, whose first page is held apart and read through an offset. Taking the first item allocates nothing, and
/// another change copies a page and its few parents, where a binary tree would allocate a dozen nodes. It is a value
/// that points to immutable pages: its methods change this value alone.
/// </summary>
internal struct PagedSet<T>
    where T : struct, IKeyed<T>
{
    // The front page is absent only when the whole set is empty.
    private ImmutableArray<T> front;
    private Page<T>? rest;
    private int skipped;

    public int Count { readonly get; private set; }

    public readonly T First => front[skipped];

    private readonly ReadOnlySpan<T> Front => front.AsSpan()[skipped..];

    public void Add(T item)
    {
        Count++;
        if (IsBeyondFront(item))
        {
            rest = rest!.Add(item).Root();
            return;
        }

        SetFront(Page<T>.With(Front, item));
        if (front.Length <= Page<T>.MostItems)
            return;
        var secondHalf = new Page<T>(front[Page<T>.HalfItems..]);
        rest = rest is null ? secondHalf : rest.Prepend(secondHalf).Root();
        SetFront(front[..Page<T>.HalfItems]);
    }

    public T TakeFirst()
    {
        var first = First;
        Count--;
        skipped++;
        if (skipped == front.Length)
            TurnPage();
        return first;
    }

    /// <summary>Removes the item that sorts equal to this one, which must be there.</summary>
    public void Remove(T item)
    {
        if (First.CompareTo(item) == 0)
        {
            TakeFirst();
            return;
        }

        Count--;
        if (IsBeyondFront(item))
            rest = rest!.Remove(item);
        else
            SetFront(Page<T>.Without(Front, item));
    }

    public readonly T At(int rank) => rank < Front.Length ? Front[rank] : rest!.At(rank - Front.Length);

    /// <summary>The number of items that sort before <paramref name="bound"/>.</summary>
    public readonly int CountBelow(T bound) =>
        IsBeyondFront(bound) ? Front.Length + rest!.CountBelow(bound) : Page<T>.Position(Front, bound);

    /// <summary>The item that sorts equal to this one, if there is one.</summary>
    public readonly T? Find(T key)
    {
        var rank = CountBelow(key);
        if (rank == Count)
            return null;
        var item = At(rank);
        return item.CompareTo(key) == 0 ? item : null;
    }

    public readonly IEnumerable<T> Items() => Count == 0 ? [] : front.Skip(skipped).Concat(rest?.Items() ?? []);

    private readonly bool IsBeyondFront(T item) => rest is not null && front[^1].CompareTo(item) < 0;

    private void SetFront(ImmutableArray<T> page)
    {
        front = page;
        skipped = 0;
    }

    private void TurnPage()
    {
        SetFront(rest?.FirstItems() ?? default);
        rest = rest?.RemoveFirstItems();
    }
}
