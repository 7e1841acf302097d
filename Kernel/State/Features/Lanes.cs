namespace PureQueue;

/// <summary>
/// Those of one weight who are in service at a sharing node. They all work at one speed, so they share a virtual time.
/// </summary>
internal readonly record struct Lane(double Weight, double Work, Tree<Ending>? Endings);

/// <summary>
/// The lanes that have anyone, heaviest first, as of the date of the node's <see cref="VirtualClock"/>.
/// </summary>
/// <param name="All">The lanes.</param>
/// <param name="Due">The endings of the one in which the next service ends.</param>
internal readonly record struct Lanes(ImmutableArray<Lane> All, Tree<Ending>? Due) : IAttachment;

internal static class LanesOfNodes
{
    extension(in NodeState node)
    {
        public Lanes Lanes => node.Attachments.Or(new Lanes([], null));

        /// <inheritdoc cref="Lanes" path="/param[@name='Due']"/>
        public Tree<Ending>? DueLane => node.Attachments.IsEmpty ? null : node.Lanes.Due;
    }
}
