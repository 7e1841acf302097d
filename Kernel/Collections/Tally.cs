namespace PureQueue;

/// <summary>A number filed under a key, which makes a <see cref="Tree{T}"/> a sparse map.</summary>
internal readonly record struct Tally(long Key, long Value) : IComparable<Tally>
{
    public int CompareTo(Tally other) => Key.CompareTo(other.Key);

    public static long Read(Tree<Tally>? map, long key) => map.Find(new Tally(key, 0))?.Value ?? 0;
}
