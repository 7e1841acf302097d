namespace PureQueue;

/// <summary>Forks whose parts could leave the network without reaching their join.</summary>
internal static class ForkChecks
{
    public static IEnumerable<Problem> Errors(Flows flows)
    {
        foreach (var at in flows.HasForks ? flows.Reachable.SelectMany(flows.ClassesOnLeaving).Distinct() : [])
        {
            foreach (var (key, router) in flows.Settings(at).Routers)
            {
                if (router is not ForkRouter fork || WayOut(flows, fork, at.Class) is not { } last)
                    continue;
                var path = $"{Validation.PathOf(flows.Network.Nodes[at.Node])}.{key}";
                yield return new(
                    path,
                    $"has parts that can leave from \"{last}\" without reaching their join, \"{fork.Join}\"; route them there"
                );
            }
        }
    }

    private static string? WayOut(Flows flows, ForkRouter fork, int cls)
    {
        if (!flows.NodeIndex.TryGetValue(fork.Join, out var join))
            return null;

        // The parts of a fork within are for that fork to answer for.
        var wholes = flows.OfWholes();
        bool GoesOn(ClassAtNode at) => at.Node != join && at.Node != Plan.Exit;
        var starts = fork
            .Parts.Where(flows.NodeIndex.ContainsKey)
            .Select(name => new ClassAtNode(flows.NodeIndex[name], cls));
        var possible = wholes.PossibleOnce();
        var visited = Graph.Reach(starts.Where(GoesOn), at => possible(at).Where(GoesOn));
        bool ForksToExit(ClassAtNode at) =>
            flows.Settings(at).Routers.Any(each => each.Router is ForkRouter { Join: Network.Exit });
        var leaving = visited.Where(at => ForksToExit(at) || wholes.Onward(at).Any(next => next.Node == Plan.Exit));
        return leaving.Select(at => flows.Network.Nodes[at.Node].Name).FirstOrDefault();
    }
}
