namespace PureQueue;

/// <summary>An item of an <see cref="Agenda{T}"/>: one with a number that orders it, except among equals.</summary>
internal interface IKeyed<T> : IComparable<T>
{
    double Key { get; }
}

/// <summary>
/// Distinct items in order, for the collections that grow with the customers present. It is a persistent B-tree with
/// counts, whose first page is held apart and read through an offset. Taking the first item allocates nothing, and
/// another change copies a page and its few parents, where a binary tree would allocate a dozen nodes. Pages are not
/// merged on removal, so its height follows the most that it has held.
/// </summary>
internal struct Agenda<T>
    where T : struct, IKeyed<T>
{
    private const int PageSize = 20;
    private const int MostParts = 12;

    // The front page is absent only when the whole agenda is empty.
    private ImmutableArray<T> front;
    private Page? rest;
    private int skipped;

    public int Count { readonly get; private set; }

    public readonly ref readonly T First => ref front.ItemRef(skipped);

    private readonly ReadOnlySpan<T> Front => front.AsSpan()[skipped..];

    [MethodImpl(AggressiveInlining)]
    public readonly Agenda<T> Add(in T item) => Count == 0 ? new() { front = [item], Count = 1 } : AddToOthers(item);

    [MethodImpl(AggressiveInlining)]
    public readonly Agenda<T> RemoveFirst() =>
        Count == 1 ? default
        : skipped + 1 < front.Length ? this with { skipped = skipped + 1, Count = Count - 1 }
        : TurnPage();

    /// <summary>Removes the item that sorts equal to this one, which must be there.</summary>
    [MethodImpl(AggressiveInlining)]
    public readonly Agenda<T> Remove(in T item) =>
        First.CompareTo(item) == 0 ? RemoveFirst()
        : IsBeyondFront(item) ? this with { rest = rest!.Remove(item), Count = Count - 1 }
        : new()
        {
            front = Without(Front, item),
            rest = rest,
            Count = Count - 1,
        };

    public readonly ref readonly T At(int rank) =>
        ref rank < Front.Length ? ref Front[rank] : ref rest!.At(rank - Front.Length);

    /// <summary>The number of items that sort before <paramref name="bound"/>.</summary>
    public readonly int CountBelow(in T bound) =>
        IsBeyondFront(bound) ? Front.Length + rest!.CountBelow(bound) : Position(Front, bound);

    public readonly T? Find(in T key) =>
        CountBelow(key) is var rank && rank < Count && At(rank) is var item && item.CompareTo(key) == 0 ? item : null;

    public readonly IEnumerable<T> Items() => Count == 0 ? [] : front.Skip(skipped).Concat(rest?.Items() ?? []);

    /// <inheritdoc cref="Visit.Fill"/>
    [MethodImpl(AggressiveInlining)]
    public void Fill(in Agenda<T> from)
    {
        if (from.Count == 0)
            return;
        (front, skipped, Count) = (from.front, from.skipped, from.Count);
        if (from.rest is not null)
            rest = from.rest;
    }

    // Counting with no early exit has no branch to mispredict. Equal keys are rare, and settled afterwards.
    private static int Position(ReadOnlySpan<T> page, in T item)
    {
        var (at, key) = (0, item.Key);
        foreach (var other in page)
            at += other.Key < key ? 1 : 0;
        while (at < page.Length && page[at].CompareTo(item) < 0)
            at++;
        return at;
    }

    private static ImmutableArray<T> With(ReadOnlySpan<T> page, in T item)
    {
        var at = Position(page, item);
        return [.. page[..at], item, .. page[at..]];
    }

    private static ImmutableArray<T> Without(ReadOnlySpan<T> page, in T item) =>
        Position(page, item) is var at && at < page.Length && page[at].CompareTo(item) == 0
            ? [.. page[..at], .. page[(at + 1)..]]
            : throw new UnreachableException($"The agenda does not hold {item}.");

    [MethodImpl(AggressiveInlining)]
    private readonly bool IsBeyondFront(in T item) => rest is not null && front[^1].CompareTo(item) < 0;

    private readonly Agenda<T> AddToOthers(in T item)
    {
        if (IsBeyondFront(item))
            return this with { rest = Page.Root(rest!.Add(item)), Count = Count + 1 };
        var page = With(Front, item);
        if (page.Length <= PageSize)
            return new()
            {
                front = page,
                rest = rest,
                Count = Count + 1,
            };
        var second = new Page(page[(PageSize / 2)..]);
        return new()
        {
            front = page[..(PageSize / 2)],
            rest = rest is null ? second : Page.Root(rest.Prepend(second)),
            Count = Count + 1,
        };
    }

    private readonly Agenda<T> TurnPage()
    {
        var first = rest!;
        while (!first.Parts.IsDefault)
            first = first.Parts[0];
        return new()
        {
            front = first.Own,
            rest = rest!.RemoveFirstPage(),
            Count = Count - 1,
        };
    }

    /// <summary>Either items or other pages; never empty.</summary>
    private sealed class Page
    {
        public readonly ImmutableArray<T> Own;
        public readonly ImmutableArray<Page> Parts;
        private readonly T last;
        private readonly int size;

        public Page(ImmutableArray<T> items) => (Own, last, size) = (items, items[^1], items.Length);

        private Page(ImmutableArray<Page> parts, int size) => (Parts, last, this.size) = (parts, parts[^1].last, size);

        public static Page Root((Page First, Page? Second) halves) =>
            halves.Second is null ? halves.First : Of([halves.First, halves.Second]);

        /// <summary>This page with one more item, in two halves if it has grown too large.</summary>
        public (Page, Page?) Add(in T item)
        {
            if (!Parts.IsDefault)
            {
                var index = IndexFor(item);
                return Grow(index, Parts[index].Add(item), 1);
            }

            var grown = With(Own.AsSpan(), item);
            return grown.Length <= PageSize
                ? (new(grown), null)
                : (new(grown[..(PageSize / 2)]), new(grown[(PageSize / 2)..]));
        }

        public (Page, Page?) Prepend(Page items) =>
            Parts.IsDefault ? (items, this) : Grow(0, Parts[0].Prepend(items), items.size);

        public Page? Remove(in T item)
        {
            if (Parts.IsDefault)
                return Without(Own.AsSpan(), item) is { IsEmpty: false } left ? new(left) : null;
            var index = IndexFor(item);
            return Shrink(index, Parts[index].Remove(item));
        }

        public Page? RemoveFirstPage() => Parts.IsDefault ? null : Shrink(0, Parts[0].RemoveFirstPage());

        public ref readonly T At(int rank)
        {
            if (Parts.IsDefault)
                return ref Own.ItemRef(rank);
            var index = 0;
            for (; rank >= Parts[index].size; index++)
                rank -= Parts[index].size;
            return ref Parts[index].At(rank);
        }

        public int CountBelow(in T bound)
        {
            if (Parts.IsDefault)
                return Position(Own.AsSpan(), bound);
            var (count, index) = (0, 0);
            for (; index < Parts.Length - 1 && Parts[index].last.CompareTo(bound) < 0; index++)
                count += Parts[index].size;
            return count + Parts[index].CountBelow(bound);
        }

        public IEnumerable<T> Items() => Parts.IsDefault ? Own : Parts.SelectMany(part => part.Items());

        private static Page Of(ImmutableArray<Page> parts) => new(parts, parts.Sum(part => part.size));

        private int IndexFor(in T item)
        {
            int low = 0,
                high = Parts.Length - 1;
            while (low < high)
            {
                var middle = (low + high) / 2;
                (low, high) = Parts[middle].last.CompareTo(item) < 0 ? (middle + 1, high) : (low, middle);
            }

            return low;
        }

        private (Page, Page?) Grow(int index, (Page First, Page? Second) halves, int added)
        {
            var parts = Replaced(index, halves.First);
            if (halves.Second is not null)
                parts = parts.Insert(index + 1, halves.Second);
            return parts.Length <= MostParts
                ? (new(parts, size + added), null)
                : (Of(parts[..(MostParts / 2)]), Of(parts[(MostParts / 2)..]));
        }

        private Page? Shrink(int index, Page? part) =>
            part is not null ? new(Replaced(index, part), size - Parts[index].size + part.size)
            : Parts.Length > 1 ? new(Parts.RemoveAt(index), size - Parts[index].size)
            : null;

        // SetItem would run as code shared between all classes, with a type check on the store.
        private ImmutableArray<Page> Replaced(int index, Page part)
        {
            var parts = new Page[Parts.Length];
            Parts.AsSpan().CopyTo(parts);
            parts.AsSpan()[index] = part;
            return System.Runtime.InteropServices.ImmutableCollectionsMarshal.AsImmutableArray(parts);
        }
    }
}
