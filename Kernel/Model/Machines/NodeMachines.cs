namespace PureQueue;

// How a node's servers make ready, fail and take batches.
public sealed partial record Node
{
    /// <summary>How its servers fail; null if they never do.</summary>
    public Breakdowns? Breakdowns { get; private init; }

    /// <summary>How its servers take batches; null if each serves one customer.</summary>
    public Batching? ServeTogether { get; private init; }

    internal bool HasSetups => AllSettings.Any(settings => settings.Setup is not null);

    /// <summary>
    /// The least share of its capacity that this rate of customers and of work takes: with full batches, no set-ups and
    /// no wait for repairers.
    /// </summary>
    internal double Load(double customers, double work)
    {
        var downForEachUp = Breakdowns is null ? 0 : Breakdowns.Repair.Mean / Breakdowns.UpTime.Mean;
        return Servers.Load(customers, work * (1 + downForEachUp) / (ServeTogether?.Most ?? 1));
    }

    /// <summary>This node with servers that must be set up. It needs a number of servers, or staffing.</summary>
    public Node WithSetup(Setup? setup, string? forClass = null) =>
        Set(forClass, settings => settings with { Setup = setup });

    /// <summary>This node with servers that fail. It needs a number of servers.</summary>
    public Node WithBreakdowns(Breakdowns? breakdowns) => this with { Breakdowns = breakdowns };

    /// <summary>This node with each server taking a batch.</summary>
    public Node WithServeTogether(Batching? serveTogether) => this with { ServeTogether = serveTogether };
}
