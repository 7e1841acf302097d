namespace PureQueue;

/// <summary>
/// The memory that results need, by what they grow with. The sizes are measured ones, rounded up, and cover the text in
/// which the results are given.
/// </summary>
internal static class Footprint
{
    private const double ForPairInSummary = 600;
    private const double ForPairInJson = 4000;
    private const double ForFigureInLayout = 400;
    private const double ForEstimate = 700;
    private const double ForFigureInRun = 24;
    private const double ForShareInRun = 120;
    private const double ForRun = 400;
    private const double ForOccupancy = 1000;

    /// <summary>Refuses a model whose summary would not fit, before it is run.</summary>
    public static void RequireSummary(Network network) => RequirePairs(network, ForPairInSummary, "use fewer");

    public static void RequireJson(Network network) => RequirePairs(network, ForPairInJson, "leave out --json");

    /// <summary>Refuses the figures of a report or an experiment, before they are laid out.</summary>
    public static void RequireFigures(Network network, int periods, int scenarios = 1)
    {
        var parts = (double)network.Nodes.Length * (network.Classes.Length > 1 ? network.Classes.Length + 1 : 1);
        var kinds = new NodeFigures(network);
        var figures =
            parts * (NodeFigures.First.Length + kinds.Later.Length + periods * kinds.OfPeriods.Length) * scenarios;
        var of = scenarios > 1 ? Invariant($" in {scenarios:N0} scenarios") : "";
        Memory.Require(
            figures * (ForFigureInLayout + ForEstimate),
            Invariant($"{Pairs(network)}{of} make {figures:N0} figures"),
            "use fewer nodes, classes, periods or scenarios, or for one run leave out --report"
        );
    }

    /// <summary>The least that a replication takes while its experiment keeps it.</summary>
    public static double OfRun(FigureLayout layout) => ForRun + ForFigureInRun * layout.Keys.Length;

    public static double OfRun(Replication run) =>
        ForRun
        + ForFigureInRun * run.Values.Length
        + run.Spreads.Sum(spread => spread.Length + ForFigureInRun)
        + run.Shares.Keys.Sum(key => ForShareInRun + sizeof(char) * key.Figure.Length);

    public static void RequireRuns(double count, double bytesEach) =>
        Memory.Require(
            count * bytesEach,
            Invariant($"the experiment keeps {count:N0} replications"),
            "ask for fewer replications, scenarios or figures, or for longer runs"
        );

    public static void RequireOccupancy(long shares)
    {
        if (!Memory.Has(shares * ForOccupancy))
            throw new SimulationException(
                Invariant($"--occupancy needs a share for each of {shares:N0} numbers present, beyond {Memory.Limit}; ")
                    + "is a node overloaded? If not, leave it out"
            );
    }

    /// <summary>A state of a tracker, with its copies in a summary and its text.</summary>
    public static double OfState(string label) => ForEstimate + 12.0 * label.Length;

    private static string Pairs(Network network) =>
        $"{Figure.Count(network.Nodes.Length, "node")} and {Figure.Count(network.Classes.Length, "class")}";

    private static void RequirePairs(Network network, double bytesEach, string remedy)
    {
        var bytes = bytesEach * network.Nodes.Length * network.Classes.Length;
        if (!Memory.Has(bytes))
            throw Memory.Lack(bytes, $"there are figures for each pair of {Pairs(network)}", remedy);
    }
}
