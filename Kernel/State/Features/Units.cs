namespace PureQueue;

/// <summary>Some units of one pool.</summary>
/// <param name="Pool">The pool.</param>
/// <param name="Count">How many.</param>
/// <param name="Until">
/// The nodes on leaving which they come back, or the exit. With none, they are for one service.
/// </param>
internal sealed record Units(int Pool, int Count, Seq<int> Until)
{
    public bool IsKept => Until.Count > 0;
}

/// <summary>
/// All that a service took at its start, in the order of its needs. What is kept is in the journey too.
/// </summary>
internal readonly record struct Taken(ImmutableArray<Units> Units) : IAttachment;

internal static class UnitsOfVisitsAndPools
{
    extension(Visit visit)
    {
        public ImmutableArray<Units> Taken => visit.Attachments.Or(new Taken([])).Units;

        /// <summary>What the customer takes on from node to node.</summary>
        public ImmutableArray<Units> Kept => visit.Journey?.Kept.Items ?? [];

        /// <summary>What comes back with the server.</summary>
        public IEnumerable<Units> ForThisService => visit.IsMember ? [] : visit.Taken.Where(units => !units.IsKept);

        /// <summary>All that the customer has.</summary>
        public IEnumerable<Units> Holdings => visit.Kept.Concat(visit.ForThisService);
    }

    extension(in NodeState stock)
    {
        /// <summary>
        /// Of a pool's units in use, those whose customer is being served. Nobody is present at a pool, so that count
        /// is free for it.
        /// </summary>
        public int UnitsAtWork => stock.Present;
    }
}
