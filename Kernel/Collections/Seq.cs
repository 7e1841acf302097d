using System.Collections;

namespace PureQueue;

/// <summary>An immutable array that compares by content, so that a record that holds one does too.</summary>
internal readonly struct Seq<T>(ImmutableArray<T> items) : IEquatable<Seq<T>>, IReadOnlyList<T>
{
    public ImmutableArray<T> Items => items.IsDefault ? [] : items;

    public int Count => items.IsDefault ? 0 : items.Length;

    public T this[int index] => items[index];

    public static bool operator ==(Seq<T> one, Seq<T> other) => one.Equals(other);

    public static bool operator !=(Seq<T> one, Seq<T> other) => !one.Equals(other);

    public bool Equals(Seq<T> other) => Items == other.Items || Items.SequenceEqual(other.Items);

    public override bool Equals(object? obj) => obj is Seq<T> other && Equals(other);

    public override int GetHashCode() => Items.Take(16).Aggregate(Count, HashCode.Combine);

    public override string ToString() => $"[{string.Join(", ", Items)}]";

    public IEnumerator<T> GetEnumerator() => ((IEnumerable<T>)Items).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}

internal static class Seq
{
    public static Seq<T> ToSeq<T>(this IEnumerable<T> items, [CallerArgumentExpression(nameof(items))] string name = "")
    {
        ArgumentNullException.ThrowIfNull(items, name);
        var array = items.ToImmutableArray();
        return array.Any(item => item is null) ? throw new ArgumentException("must not hold null", name) : new(array);
    }

    /// <summary>
    /// The index of the first of these ascending values that is at least <paramref name="bound"/>, or their count.
    /// </summary>
    public static int FirstAtLeast(this ImmutableArray<double> ascending, double bound)
    {
        var low = 0;
        var high = ascending.Length;
        while (low < high)
        {
            var middle = (low + high) >>> 1;
            if (ascending[middle] < bound)
                low = middle + 1;
            else
                high = middle;
        }

        return low;
    }

    /// <summary>
    /// The index of the first that is above <paramref name="bound"/>. It is found at once if it is the one guessed.
    /// </summary>
    [MethodImpl(AggressiveInlining)]
    public static int FirstAbove(this ImmutableArray<double> ascending, double bound, int guess) =>
        ascending[guess] > bound && (guess == 0 || ascending[guess - 1] <= bound)
            ? guess
            : ascending.FirstAtLeast(Math.BitIncrement(bound));

    /// <summary>
    /// The index of a name among items that are sorted by it, or else the complement of the index where it belongs.
    /// </summary>
    public static int Search<T>(this Seq<T> sorted, string name, Func<T, string> nameOf) =>
        sorted.Items.AsSpan().BinarySearch(new NameKey<T>(name, nameOf));

    public static ImmutableArray<double> RunningSums(this IEnumerable<double> values)
    {
        var sum = 0.0;
        return [.. values.Select(value => sum += value)];
    }

    private readonly struct NameKey<T>(string name, Func<T, string> nameOf) : IComparable<T>
    {
        public int CompareTo(T? other) => string.CompareOrdinal(name, nameOf(other!));
    }
}
