namespace PureQueue;

/// <summary>
/// Distinct items in order, of which the first is wanted most. That one stands apart from the rest, so an agenda of one
/// item allocates nothing. It is a value that points to immutable pages: its methods change this value alone.
/// </summary>
internal struct Agenda<T>
    where T : struct, IKeyed<T>
{
    private T first;
    private PagedSet<T> later;

    public int Count { readonly get; private set; }

    /// <summary>The first item, or the default if there is none.</summary>
    public readonly T First => first;

    /// <summary>Whether the second item has the same key as the first.</summary>
    public readonly bool IsFirstTied => Count > 1 && later.First.Key == first.Key;

    public void Add(T item)
    {
        if (Count == 0)
        {
            first = item;
        }
        else if (item.CompareTo(first) < 0)
        {
            later.Add(first);
            first = item;
        }
        else
        {
            later.Add(item);
        }

        Count++;
    }

    /// <summary>Removes the item that sorts equal to this one, which must be there.</summary>
    public void Remove(T item)
    {
        if (item.CompareTo(first) != 0)
            later.Remove(item);
        else
            first = Count > 1 ? later.TakeFirst() : default;
        Count--;
    }

    public readonly T At(int rank) => rank == 0 ? first : later.At(rank - 1);

    /// <summary>The number of items that sort before <paramref name="bound"/>.</summary>
    public readonly int CountBelow(T bound) =>
        Count == 0 || first.CompareTo(bound) >= 0 ? 0 : 1 + later.CountBelow(bound);

    /// <summary>The item that sorts equal to this one, if there is one.</summary>
    public readonly T? Find(T key) => Count > 0 && first.CompareTo(key) == 0 ? first : later.Find(key);

    public readonly IEnumerable<T> Items() => Count == 0 ? [] : later.Items().Prepend(first);
}
