namespace PureQueue;

/// <summary>
/// A list to be filled again and again. It allocates nothing until it is used, is cleared in constant time, and hands
/// out its items by reference. It is a mutable value, so it lives in one field and is never copied.
/// </summary>
internal struct Buffer<T>
    where T : struct
{
    private const int MostKeptUnused = 4096;

    private T[]? items;

    public int Count { readonly get; private set; }

    /// <summary>The items, until the next one is added.</summary>
    public readonly Span<T> Items => items.AsSpan(0, Count);

    public readonly ref T this[int index] => ref items![index];

    /// <summary>The place for one more item. Assigning to it spares a copy.</summary>
    [MethodImpl(AggressiveInlining)]
    public ref T Next()
    {
        if (items is null || Count == items.Length)
            Grow(Count + 1);
        return ref items![Count++];
    }

    /// <summary>The places for so many more, which hold whatever was there before.</summary>
    public Span<T> Next(int count)
    {
        if (Count + count > (items?.Length ?? 0))
            Grow(Count + count);
        Count += count;
        return items.AsSpan(Count - count, count);
    }

    public void Clear() => Count = 0;

    /// <summary>Clears it, and gives up its memory if it has far more than it last needed.</summary>
    public void ClearAndTrim()
    {
        if (items?.Length > MostKeptUnused + 8L * Count)
            items = null;
        Count = 0;
    }

    private void Grow(int least) => Array.Resize(ref items, Math.Max(least, Math.Max(3, 2 * Count)));
}
