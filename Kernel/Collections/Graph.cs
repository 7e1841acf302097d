namespace PureQueue;

internal static class Graph
{
    /// <summary>Everything that can be reached from the starts, which are included, in the order found.</summary>
    public static List<T> Reach<T>(IEnumerable<T> starts, Func<T, IEnumerable<T>> next)
    {
        var seen = new HashSet<T>();
        var found = starts.Where(seen.Add).ToList();
        for (var i = 0; i < found.Count; i++)
            found.AddRange(next(found[i]).Where(seen.Add));
        return found;
    }

    /// <summary>Which vertices lie on a cycle or between two: all that are left when sources and sinks are peeled away.</summary>
    public static bool[] Cyclic(IReadOnlyList<IReadOnlyList<int>> successors)
    {
        var edges = successors.SelectMany((targets, from) => targets.Select(to => (From: from, To: to))).ToList();
        var left = Enumerable.Repeat(true, successors.Count).ToArray();
        Peel(edges, left);
        Peel([.. edges.Select(edge => (edge.To, edge.From))], left);
        return left;
    }

    private static void Peel(List<(int From, int To)> edges, bool[] left)
    {
        var (targets, entering) = (edges.ToLookup(edge => edge.From, edge => edge.To), new int[left.Length]);
        foreach (var edge in edges)
            entering[edge.To]++;
        var sources = Enumerable.Range(0, left.Length).Where(vertex => entering[vertex] == 0).ToList();
        foreach (var vertex in Reach(sources, from => targets[from].Where(to => --entering[to] == 0)))
            left[vertex] = false;
    }
}
