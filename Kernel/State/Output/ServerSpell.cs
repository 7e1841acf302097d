namespace PureQueue;

/// <summary>What a server can be doing apart from serving a customer.</summary>
internal enum Activity
{
    WrapUp,
}

/// <summary>An unbroken time for which a server did something other than serving.</summary>
/// <param name="Activity">What it did.</param>
/// <param name="Node">Its node.</param>
/// <param name="Stint">The service that it belongs to, which tells the server and the class.</param>
/// <param name="From">When it began.</param>
/// <param name="To">When it ended.</param>
internal readonly record struct ServerSpell(Activity Activity, int Node, Stint Stint, double From, double To)
{
    /// <summary>The spells that are under way, as if they ended now.</summary>
    public static IEnumerable<ServerSpell> UnderWay(State state)
    {
        foreach (var node in state.Plan.Nodes)
        {
            if (state.Calendar.At(node.Index).WrapUps is not { } wrapUps)
                continue;
            foreach (var wrapUp in wrapUps.Items())
                yield return new(Activity.WrapUp, node.Index, wrapUp.Stint, wrapUp.Since, state.Time);
        }
    }
}
