namespace PureQueue;

/// <summary>
/// Stints in the order of their ends: a persistent B-tree with counts, whose first page is held apart and read through
/// an offset. Taking the first allocates nothing, and adding one copies a page and its few parents, where a binary tree
/// would allocate a dozen nodes. Pages are not merged on removal, so its height follows the most that it has held.
/// </summary>
internal struct Agenda
{
    private const int PageSize = 24;

    // The front page is null only when the whole agenda is empty. No array is written to after it has been built.
    private ImmutableArray<Stint> front;
    private Page? rest;
    private int skipped;

    public int Count { readonly get; private set; }

    public readonly Stint First => front[skipped];

    private readonly ReadOnlySpan<Stint> Front => front.AsSpan()[skipped..];

    [MethodImpl(AggressiveInlining)]
    public static bool IsBefore(Stint a, Stint b) => a.End < b.End || a.End == b.End && a.Order < b.Order;

    public readonly Agenda Add(Stint stint)
    {
        if (rest is not null && IsBefore(front[^1], stint)) return this with { rest = Page.Root(rest.Add(stint)), Count = Count + 1 };
        var page = Insert(Front, stint);
        return page.Length <= PageSize
            ? new() { front = page, rest = rest, Count = Count + 1 }
            : new() { front = page[..(PageSize / 2)], rest = rest is null ? new(page[(PageSize / 2)..]) : Page.Root(rest.Prepend(new(page[(PageSize / 2)..]))), Count = Count + 1 };
    }

    [MethodImpl(AggressiveInlining)]
    public readonly Agenda RemoveFirst() => skipped + 1 < front.Length ? this with { skipped = skipped + 1, Count = Count - 1 } : TurnPage();

    public readonly Agenda Remove(Stint stint) => stint == First ? RemoveFirst()
        : IsBefore(front[^1], stint) ? this with { rest = rest!.Remove(stint), Count = Count - 1 }
        : new() { front = front[skipped..].Remove(stint), rest = rest, Count = Count - 1 };

    public readonly Stint At(int rank) => rank < Front.Length ? Front[rank] : rest!.At(rank - Front.Length);

    /// <summary>How many end at or before this date.</summary>
    public readonly int CountUpTo(double end) => CountUpTo(Front, end) + (front[^1].End <= end ? rest?.CountUpTo(end) ?? 0 : 0);

    public readonly IEnumerable<Stint> Items() => Count == 0 ? [] : front.Skip(skipped).Concat(rest?.Items() ?? []);

    /// <inheritdoc cref="Visit.Fill"/>
    [MethodImpl(AggressiveInlining)]
    public void Fill(in Agenda from)
    {
        if (from.Count == 0) return;
        (front, skipped, Count) = (from.front, from.skipped, from.Count);
        if (from.rest is not null) rest = from.rest;
    }

    private static int CountUpTo(ReadOnlySpan<Stint> page, double end)
    {
        var count = 0;
        while (count < page.Length && page[count].End <= end) count++;
        return count;
    }

    private static ImmutableArray<Stint> Insert(ReadOnlySpan<Stint> page, Stint stint)
    {
        // Counting with no early exit has no branch to mispredict. Equal ends are rare, and settled afterwards.
        var (at, end) = (0, stint.End);
        foreach (var other in page) at += other.End < end ? 1 : 0;
        while (at < page.Length && IsBefore(page[at], stint)) at++;
        return [.. page[..at], stint, .. page[at..]];
    }

    private readonly Agenda TurnPage()
    {
        if (rest is null) return default;
        var first = rest;
        while (!first.Parts.IsDefault) first = first.Parts[0];
        return new() { front = first.Stints, rest = rest.RemoveFirstPage(), Count = Count - 1 };
    }

    /// <summary>Either stints or other pages; never empty.</summary>
    private sealed class Page
    {
        public readonly ImmutableArray<Stint> Stints;
        public readonly ImmutableArray<Page> Parts;
        private readonly Stint last;
        private readonly int size;

        public Page(ImmutableArray<Stint> stints) => (Stints, last, size) = (stints, stints[^1], stints.Length);

        private Page(ImmutableArray<Page> parts)
        {
            (Parts, last) = (parts, parts[^1].last);
            foreach (var part in parts) size += part.size;
        }

        public static Page Root((Page First, Page? Second) halves) => halves.Second is null ? halves.First : new([halves.First, halves.Second]);

        /// <summary>This page with one more stint, in two halves if it has grown too large.</summary>
        public (Page, Page?) Add(Stint stint)
        {
            if (!Parts.IsDefault) return IndexFor(stint) is var index ? Replace(index, Parts[index].Add(stint)) : default;
            var grown = Insert(Stints.AsSpan(), stint);
            return grown.Length <= PageSize ? (new(grown), null) : (new(grown[..(PageSize / 2)]), new(grown[(PageSize / 2)..]));
        }

        public (Page, Page?) Prepend(Page stints) => Parts.IsDefault ? (stints, this) : Replace(0, Parts[0].Prepend(stints));

        public Page? Remove(Stint stint) => !Parts.IsDefault ? IndexFor(stint) is var index ? Shrink(index, Parts[index].Remove(stint)) : null
            : Stints.Remove(stint) is { IsEmpty: false } left ? new(left) : null;

        public Page? RemoveFirstPage() => Parts.IsDefault ? null : Shrink(0, Parts[0].RemoveFirstPage());

        public Stint At(int rank)
        {
            if (Parts.IsDefault) return Stints[rank];
            var index = 0;
            for (; rank >= Parts[index].size; index++) rank -= Parts[index].size;
            return Parts[index].At(rank);
        }

        public int CountUpTo(double end)
        {
            if (last.End <= end || Parts.IsDefault) return last.End <= end ? size : Agenda.CountUpTo(Stints.AsSpan(), end);
            var (count, index) = (0, 0);
            for (; Parts[index].last.End <= end; index++) count += Parts[index].size;
            return count + Parts[index].CountUpTo(end);
        }

        public IEnumerable<Stint> Items() => Parts.IsDefault ? Stints : Parts.SelectMany(part => part.Items());

        private int IndexFor(Stint stint)
        {
            var index = 0;
            while (index < Parts.Length - 1 && IsBefore(Parts[index].last, stint)) index++;
            return index;
        }

        private (Page, Page?) Replace(int index, (Page First, Page? Second) halves)
        {
            var parts = Parts.SetItem(index, halves.First);
            if (halves.Second is not null) parts = parts.Insert(index + 1, halves.Second);
            return parts.Length <= PageSize / 2 ? (new(parts), null) : (new(parts[..(PageSize / 4)]), new(parts[(PageSize / 4)..]));
        }

        private Page? Shrink(int index, Page? part) => part is not null ? new(Parts.SetItem(index, part)) : Parts.Length > 1 ? new(Parts.RemoveAt(index)) : null;
    }
}
