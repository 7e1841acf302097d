namespace PureQueue.Properties;

/// <summary>Counts each fork's parts as they end, and checks where they start and when their whole goes on.</summary>
internal sealed class ForkLaw
{
    // By the whole. A family is here until it has joined or been lost.
    private readonly Dictionary<Who, Family> families = [];
    private readonly HashSet<Who> ended = [];

    public bool Holds(Transition step)
    {
        foreach (var (index, happening) in step.Happenings.Index())
        {
            var customer = happening.Customer;
            if (happening.Kind == HappeningKind.Forked && !Begin(step, index))
                return false;
            if (
                happening.Kind is HappeningKind.Joined or HappeningKind.Lost
                && families.Remove(customer.Who(), out var settled)
                && settled.Due != happening.Kind
            )
                return false;
            if (customer.Fork is not null && happening.EndsCustomer() && ended.Add(customer.Who()))
                families.Values.FirstOrDefault(family => family.Number == customer.Fork)?.End(IsAtJoin(happening));
        }

        return families.Values.All(family => family.Due is null);
    }

    /// <summary>A join may be the exit, to which those who are lost go too.</summary>
    private static bool IsAtJoin(Happening end) =>
        end.Destination == end.Customer.Join
        && (end.Destination != Network.Exit || end.Kind is not (HappeningKind.Rejected or HappeningKind.Reneged));

    private bool Begin(Transition step, int index)
    {
        var whole = step.Happenings[index].Customer;
        var settings = step.After.Seen().Node(whole.Node).Model.SettingsFor(whole.Class);
        var forks = new[] { settings.Routing, settings.Jockeying, settings.WhenFull }
            .OfType<ForkRouter>()
            .Distinct()
            .ToList();

        // Parts that start at their join leave no sign, and of several forks at a node, which one it was cannot be
        // told.
        if (forks is not [var fork] || fork.Parts.Contains(fork.Join))
            return forks.Count > 0;

        var next = step.Happenings[index + 1];
        var number = next.Kind == HappeningKind.Joined ? null : next.Customer.Fork;
        var parts = step
            .Happenings.Select(each => each.Customer)
            .Where(each => number is not null && each.Fork == number)
            .DistinctBy(each => each.Part)
            .ToList();
        families[whole.Who()] = new(
            number,
            needed: Math.Min(fork.Quorum ?? parts.Count, parts.Count),
            left: parts.Count
        );
        return (fork.Copies is null ? parts.Count == fork.Parts.Length : parts.Count % fork.Parts.Length == 0)
            && parts
                .Index()
                .All(part =>
                    part.Item.Id == whole.Id
                    && part.Item.Class == whole.Class
                    && part.Item.Node == fork.Parts[part.Index % fork.Parts.Length]
                );
    }

    private sealed class Family(long? number, int needed, int left)
    {
        public long? Number => number;

        /// <summary>What must now happen to the whole, if anything.</summary>
        public HappeningKind? Due { get; private set; } = needed == 0 ? HappeningKind.Joined : null;

        public void End(bool isAtJoin)
        {
            left--;
            needed -= isAtJoin ? 1 : 0;
            if (needed == 0 || needed > left)
                Due ??= needed == 0 ? HappeningKind.Joined : HappeningKind.Lost;
        }
    }
}
