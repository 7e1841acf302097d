namespace PureQueue;

/// <summary>A read-only view of a server that is down.</summary>
public sealed record OutageView
{
    private readonly Seq<Holding> holds;

    internal OutageView(Plan plan, int server, Outage outage)
    {
        Server = server;
        Since = outage.Since;
        Number = outage.Number;
        IsInRepair = outage.IsInRepair;
        holds = Holding.Of(plan, outage.Units);
    }

    /// <summary>The server's number.</summary>
    public int Server { get; }

    /// <summary>When it failed.</summary>
    public double Since { get; }

    /// <summary>A number that is higher for each later failure, at any node.</summary>
    public long Number { get; }

    /// <summary>Whether its repair has started. If not, that waits for its needs.</summary>
    public bool IsInRepair { get; }

    /// <summary>The units that the repair has.</summary>
    public IReadOnlyList<Holding> Holds => holds;
}
