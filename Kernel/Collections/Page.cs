using System.Runtime.InteropServices;

namespace PureQueue;

/// <summary>
/// A node of a <see cref="PagedSet{T}"/>, which holds either items or other pages, and is never empty. Pages are not
/// merged on removal, so the tree's height follows the most that it has held.
/// </summary>
internal sealed class Page<T>
    where T : struct, IKeyed<T>
{
    public const int MostItems = 12;
    public const int HalfItems = MostItems / 2;

    private const int MostParts = 20;
    private const int HalfParts = MostParts / 2;

    private readonly ImmutableArray<T> items;
    private readonly ImmutableArray<Page<T>> parts;
    private readonly T last;
    private readonly int size;

    public Page(ImmutableArray<T> items)
    {
        this.items = items;
        last = items[^1];
        size = items.Length;
    }

    private Page(ImmutableArray<Page<T>> parts, int size)
    {
        this.parts = parts;
        this.size = size;
        last = parts[^1].last;
    }

    private bool IsLeaf => parts.IsDefault;

    /// <summary>How many of these sorted items come before another.</summary>
    public static int Position(ReadOnlySpan<T> sorted, T item)
    {
        // Counting with no early exit has no branch to mispredict. Equal keys are rare, and settled afterwards.
        var position = 0;
        foreach (var other in sorted)
            position += other.Key < item.Key ? 1 : 0;
        while (position < sorted.Length && sorted[position].CompareTo(item) < 0)
            position++;
        return position;
    }

    public static ImmutableArray<T> With(ReadOnlySpan<T> sorted, T item)
    {
        var position = Position(sorted, item);
        var grown = new T[sorted.Length + 1];
        Copy(sorted[..position], grown);
        grown[position] = item;
        Copy(sorted[position..], grown.AsSpan(position + 1));
        return ImmutableCollectionsMarshal.AsImmutableArray(grown);
    }

    public static ImmutableArray<T> Without(ReadOnlySpan<T> sorted, T item)
    {
        var position = Position(sorted, item);
        if (position == sorted.Length || sorted[position].CompareTo(item) != 0)
            throw new UnreachableException($"The set does not hold {item}.");
        var shrunk = new T[sorted.Length - 1];
        Copy(sorted[..position], shrunk);
        Copy(sorted[(position + 1)..], shrunk.AsSpan(position));
        return ImmutableCollectionsMarshal.AsImmutableArray(shrunk);
    }

    public Grown Add(T item)
    {
        if (!IsLeaf)
        {
            var index = IndexFor(item);
            return Grow(index, parts[index].Add(item), added: 1);
        }

        var grown = With(items.AsSpan(), item);
        return grown.Length <= MostItems ? new(new(grown)) : new(new(grown[..HalfItems]), new(grown[HalfItems..]));
    }

    /// <summary>Adds a leaf whose items sort before all that are here.</summary>
    public Grown Prepend(Page<T> leaf) => IsLeaf ? new(leaf, this) : Grow(0, parts[0].Prepend(leaf), leaf.size);

    /// <summary>This page without an item, or null if nothing is left.</summary>
    public Page<T>? Remove(T item)
    {
        if (IsLeaf)
        {
            var left = Without(items.AsSpan(), item);
            return left.IsEmpty ? null : new(left);
        }

        var index = IndexFor(item);
        return Shrink(index, parts[index].Remove(item));
    }

    /// <summary>The items of the first leaf.</summary>
    public ImmutableArray<T> FirstItems() => IsLeaf ? items : parts[0].FirstItems();

    /// <summary>This page without its first leaf, or null if nothing is left.</summary>
    public Page<T>? RemoveFirstItems() => IsLeaf ? null : Shrink(0, parts[0].RemoveFirstItems());

    public T At(int rank)
    {
        if (IsLeaf)
            return items[rank];
        var index = 0;
        while (rank >= parts[index].size)
        {
            rank -= parts[index].size;
            index++;
        }

        return parts[index].At(rank);
    }

    public int CountBelow(T bound)
    {
        if (IsLeaf)
            return Position(items.AsSpan(), bound);
        var index = IndexFor(bound);
        var count = parts[index].CountBelow(bound);
        foreach (var earlier in parts.AsSpan()[..index])
            count += earlier.size;
        return count;
    }

    public IEnumerable<T> Items() => IsLeaf ? items : parts.SelectMany(part => part.Items());

    // Most pages are tiny, and for a few items a block copy costs more to set up than it saves.
    private static void Copy(ReadOnlySpan<T> source, Span<T> destination)
    {
        if (source.Length > 3)
        {
            source.CopyTo(destination);
            return;
        }

        for (var i = 0; i < source.Length; i++)
            destination[i] = source[i];
    }

    private static Page<T> Of(ImmutableArray<Page<T>> parts) => new(parts, parts.Sum(part => part.size));

    /// <summary>
    /// The first part that ends at or after an item, or else the last. It searches as <see cref="Position"/> does.
    /// </summary>
    private int IndexFor(T item)
    {
        var index = 0;
        foreach (var part in parts.AsSpan()[..^1])
            index += part.last.Key < item.Key ? 1 : 0;
        while (index < parts.Length - 1 && parts[index].last.CompareTo(item) < 0)
            index++;
        return index;
    }

    private Grown Grow(int index, Grown part, int added)
    {
        var grown = Replaced(index, part.First);
        if (part.Second is not null)
            grown = grown.Insert(index + 1, part.Second);
        return grown.Length <= MostParts
            ? new(new(grown, size + added))
            : new(Of(grown[..HalfParts]), Of(grown[HalfParts..]));
    }

    private Page<T>? Shrink(int index, Page<T>? part)
    {
        var others = size - parts[index].size;
        if (part is not null)
            return new(Replaced(index, part), others + part.size);
        return others > 0 ? new(parts.RemoveAt(index), others) : null;
    }

    // SetItem would run as code shared between all classes, with a type check on the store.
    private ImmutableArray<Page<T>> Replaced(int index, Page<T> part)
    {
        var copy = new Page<T>[parts.Length];
        parts.AsSpan().CopyTo(copy);
        copy.AsSpan()[index] = part;
        return ImmutableCollectionsMarshal.AsImmutableArray(copy);
    }

    /// <summary>A page after an addition: in two halves if it has grown too large.</summary>
    public readonly record struct Grown(Page<T> First, Page<T>? Second = null)
    {
        public Page<T> Root() => Second is null ? First : Of([First, Second]);
    }
}
