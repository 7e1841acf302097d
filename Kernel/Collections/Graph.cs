namespace PureQueue;

internal static class Graph
{
    /// <summary>Everything that can be reached from the starts, which are included, in the order found.</summary>
    public static List<T> Reach<T>(IEnumerable<T> starts, Func<T, IEnumerable<T>> next) => [.. Search(starts, next)];

    /// <summary>The same, breadth first, and only as far as it is read.</summary>
    public static IEnumerable<T> Search<T>(IEnumerable<T> starts, Func<T, IEnumerable<T>> next)
    {
        var seen = new HashSet<T>();
        var found = starts.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
        {
            yield return found[i];
            found.AddRange(next(found[i]).Where(seen.Add));
        }
    }

    /// <summary>
    /// Which vertices lie on a cycle or between two: all that are left when sources and sinks are peeled away.
    /// </summary>
    public static bool[] Cyclic(IReadOnlyList<IReadOnlyList<int>> successors)
    {
        var edges = successors.SelectMany((targets, from) => targets.Select(to => new Edge(from, to))).ToList();
        var isLeft = Enumerable.Repeat(true, successors.Count).ToArray();
        var reversed = edges.ConvertAll(edge => new Edge(edge.To, edge.From));
        foreach (var vertex in InOrder(edges, successors.Count).Concat(InOrder(reversed, successors.Count)))
            isLeft[vertex] = false;
        return isLeft;
    }

    /// <summary>The vertices, each after all that lead to it. Those on a cycle or after one are left out.</summary>
    public static List<int> InOrder(List<Edge> edges, int vertices)
    {
        var targets = edges.ToLookup(edge => edge.From, edge => edge.To);
        var entering = new int[vertices];
        foreach (var edge in edges)
            entering[edge.To]++;

        var order = Enumerable.Range(0, vertices).Where(vertex => entering[vertex] == 0).ToList();
        for (var i = 0; i < order.Count; i++)
        {
            foreach (var target in targets[order[i]])
            {
                entering[target]--;
                if (entering[target] == 0)
                    order.Add(target);
            }
        }
        return order;
    }
}

internal readonly record struct Edge(int From, int To);
