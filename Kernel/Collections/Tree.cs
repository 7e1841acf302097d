namespace PureQueue;

/// <summary>
/// A persistent weight-balanced search tree with access by rank, for sets that are mostly empty or small; null is the
/// empty tree. It stands in for ImmutableSortedSet, which allocates a wrapper on every change and compares through an
/// interface.
/// </summary>
internal sealed class Tree<T>
    where T : struct, IComparable<T>
{
    public readonly Tree<T>? Left;
    public readonly Tree<T>? Right;
    public readonly T Item;
    public readonly int Size;

    [MethodImpl(AggressiveInlining)]
    public Tree(Tree<T>? left, in T item, Tree<T>? right, int size)
    {
        // A new object is zeroed, so skipping a null child saves a write barrier.
        if (left is not null)
            Left = left;
        if (right is not null)
            Right = right;
        Item = item;
        Size = size;
    }
}

/// <summary>The operations of <see cref="Tree{T}"/>, each in logarithmic time. Items must be distinct.</summary>
internal static class Tree
{
    [MethodImpl(AggressiveInlining)]
    public static int Count<T>(this Tree<T>? tree)
        where T : struct, IComparable<T> => tree?.Size ?? 0;

    [MethodImpl(AggressiveInlining)]
    public static ref readonly T First<T>(this Tree<T> tree)
        where T : struct, IComparable<T>
    {
        while (tree.Left is not null)
            tree = tree.Left;
        return ref tree.Item;
    }

    public static ref readonly T At<T>(this Tree<T>? tree, int rank)
        where T : struct, IComparable<T>
    {
        while (tree is not null)
        {
            var left = tree.Left.Count();
            if (rank == left)
                return ref tree.Item;
            var goesLeft = rank < left;
            tree = goesLeft ? tree.Left : tree.Right;
            if (!goesLeft)
                rank -= left + 1;
        }

        throw new UnreachableException(Invariant($"Rank {rank} is beyond the tree."));
    }

    /// <summary>The number of items that sort before <paramref name="bound"/>.</summary>
    public static int CountBelow<T>(this Tree<T>? tree, in T bound)
        where T : struct, IComparable<T>
    {
        var count = 0;
        while (tree is not null)
        {
            var isBelow = tree.Item.CompareTo(bound) < 0;
            if (isBelow)
                count += tree.Left.Count() + 1;
            tree = isBelow ? tree.Right : tree.Left;
        }
        return count;
    }

    public static T? Find<T>(this Tree<T>? tree, in T key)
        where T : struct, IComparable<T>
    {
        while (tree is not null)
        {
            var order = key.CompareTo(tree.Item);
            if (order == 0)
                return tree.Item;
            tree = order < 0 ? tree.Left : tree.Right;
        }

        return null;
    }

    /// <summary>Adds an item, or replaces the one that sorts equal to it.</summary>
    public static Tree<T> Put<T>(this Tree<T>? tree, in T item)
        where T : struct, IComparable<T>
    {
        if (tree is null)
            return new(null, item, null, 1);
        return item.CompareTo(tree.Item) switch
        {
            < 0 => Balance(tree.Left.Put(item), tree.Item, tree.Right),
            > 0 => Balance(tree.Left, tree.Item, tree.Right.Put(item)),
            _ => new(tree.Left, item, tree.Right, tree.Size),
        };
    }

    public static Tree<T>? Remove<T>(this Tree<T>? tree, in T item)
        where T : struct, IComparable<T>
    {
        if (tree is null)
            throw new UnreachableException($"The tree does not hold this {typeof(T).Name}.");
        var order = item.CompareTo(tree.Item);
        if (order < 0)
            return Balance(tree.Left.Remove(item), tree.Item, tree.Right);
        if (order > 0)
            return Balance(tree.Left, tree.Item, tree.Right.Remove(item));
        if (tree.Left is null || tree.Right is null)
            return tree.Left ?? tree.Right;
        return Balance(tree.Left, tree.Right.First(), tree.Right.RemoveFirst());
    }

    public static Tree<T>? RemoveFirst<T>(this Tree<T> tree)
        where T : struct, IComparable<T> =>
        tree.Left is null ? tree.Right : Balance(tree.Left.RemoveFirst(), tree.Item, tree.Right);

    public static IEnumerable<T> Items<T>(this Tree<T>? tree)
        where T : struct, IComparable<T>
    {
        var above = new Stack<Tree<T>>();
        while (tree is not null || above.Count > 0)
        {
            for (; tree is not null; tree = tree.Left)
                above.Push(tree);
            var next = above.Pop();
            yield return next.Item;
            tree = next.Right;
        }
    }

    // Adams' balance with weights (3, 2): neither side may weigh more than three times the other.
    [MethodImpl(AggressiveInlining)]
    private static Tree<T> Balance<T>(Tree<T>? left, in T item, Tree<T>? right)
        where T : struct, IComparable<T>
    {
        var leftWeight = left.Count() + 1;
        var rightWeight = right.Count() + 1;
        if (rightWeight > 3 * leftWeight)
            return RotateLeft(left, item, right!);
        if (leftWeight > 3 * rightWeight)
            return RotateRight(left!, item, right);
        return new(left, item, right, leftWeight + rightWeight - 1);
    }

    private static Tree<T> RotateLeft<T>(Tree<T>? left, in T item, Tree<T> right)
        where T : struct, IComparable<T> =>
        right.Left is { } inner && inner.Size + 1 >= 2 * (right.Right.Count() + 1)
            ? Join(Join(left, item, inner.Left), inner.Item, Join(inner.Right, right.Item, right.Right))
            : Join(Join(left, item, right.Left), right.Item, right.Right);

    private static Tree<T> RotateRight<T>(Tree<T> left, in T item, Tree<T>? right)
        where T : struct, IComparable<T> =>
        left.Right is { } inner && inner.Size + 1 >= 2 * (left.Left.Count() + 1)
            ? Join(Join(left.Left, left.Item, inner.Left), inner.Item, Join(inner.Right, item, right))
            : Join(left.Left, left.Item, Join(left.Right, item, right));

    private static Tree<T> Join<T>(Tree<T>? left, in T item, Tree<T>? right)
        where T : struct, IComparable<T> => new(left, item, right, left.Count() + right.Count() + 1);
}
