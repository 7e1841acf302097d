namespace PureQueue;

/// <summary>A class's set-up at one node, as the transitions need it.</summary>
internal sealed class SetupPlan(Setup model, Purpose purpose, Flows flows)
{
    private readonly Setup model = model;
    private readonly Sampler time = new(model.Time, purpose);

    private readonly ImmutableSortedDictionary<int, Sampler> from = model.From.ToImmutableSortedDictionary(
        each => flows.ClassIndex[each.Class],
        each => new Sampler(each.Time, purpose with { Place = Hash.Of(purpose.Place, each.Class) })
    );

    /// <summary>
    /// The time for which a server must be set up for a customer of a class now; null if it is ready.
    /// </summary>
    public Sampler? TimeFor(Machine machine, int cls, double now)
    {
        var isNeeded = model.AfterIdle is { } least
            ? now > machine.IdleSince && now - machine.IdleSince >= least
            : machine.LastClass != cls;
        return isNeeded || machine.LastClass == Machine.NeverUsed
            ? from.GetValueOrDefault(machine.LastClass, time)
            : null;
    }
}

/// <summary>A node's breakdowns, as the transitions need them.</summary>
internal sealed class BreakdownPlan(Breakdowns model, ulong nodeKey, Flows flows)
{
    public readonly Breakdowns Model = model;
    public readonly Sampler UpTime = new(model.UpTime, PurposeOf("breakdowns.upTime", nodeKey));
    public readonly Sampler Repair = new(model.Repair, PurposeOf("breakdowns.repair", nodeKey));
    public readonly NeedsPlan Needs = new(model.Needs, [], byPool: default, flows);

    private static Purpose PurposeOf(string name, ulong nodeKey) =>
        new(name, Hash.Of(nodeKey, name), Hash.Of(nodeKey, name));
}
