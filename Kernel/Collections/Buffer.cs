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
        var array = items;
        var count = Count;
        if (array is null || (uint)count >= (uint)array.Length)
            return ref GrowByOne();
        Count = count + 1;
        return ref array[count];
    }

    /// <summary>The places for so many more, which hold whatever was there before.</summary>
    public Span<T> Next(int count)
    {
        Reserve(Count + count);
        Count += count;
        return items.AsSpan(Count - count, count);
    }

    /// <summary>Makes room for so many items in all.</summary>
    public void Reserve(int count)
    {
        if (count > (items?.Length ?? 0))
            Array.Resize(ref items, Math.Max(count + count / 4, Math.Max(3, 2 * Count)));
    }

    /// <summary>The place for one more item, for which there is room.</summary>
    public ref T NextReserved() => ref items![Count++];

    public void Add(ReadOnlySpan<T> more) => more.CopyTo(Next(more.Length));

    public void Clear() => Count = 0;

    /// <summary>Clears it, and gives up its memory if it has far more than it last needed.</summary>
    public void ClearAndTrim()
    {
        if (items?.Length > MostKeptUnused + 8L * Count)
            items = null;
        Count = 0;
    }

    [MethodImpl(NoInlining)]
    private ref T GrowByOne() => ref Next(1)[0];
}
