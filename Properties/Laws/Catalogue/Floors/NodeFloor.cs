namespace PureQueue.Properties;

/// <summary>One node of a <see cref="Floor"/>.</summary>
internal sealed class NodeFloor
{
    private readonly List<Job> jobs = [];
    private int places;

    public NodeFloor(NodeScene node)
    {
        Model = node.Model;
        HasNeeds = node.HasNeeds;
        Waiting = node.Waiting;
        Down = [.. node.Outages.Select(outage => (long)outage.Server)];
        places = node.Places();
        bool Counts(CustomerView first) => !first.IsOvertime || Model.Servers is StaffedServers;
        jobs.AddRange(node.WrapUps.Select(gone => new Job(gone) { IsWrappingUp = true, Counts = Counts(gone) }));
        jobs.AddRange(node.BlockedBatches.Select(first => new Job(first) { Counts = Counts(first) }));
        foreach (var customer in node.Customers.Where(customer => customer.HoldsServer()))
        {
            if (JobOf(customer) is null)
                jobs.Add(new(customer) { Counts = Counts(customer) });
            JobOf(customer)!.Members.Add(customer.Who());
        }
    }

    public Node Model { get; }

    public bool HasNeeds { get; }

    public int Waiting { get; private set; }

    public HashSet<long> Down { get; }

    /// <summary>A customer for each server that is taken, on duty or not.</summary>
    public IEnumerable<CustomerView> Holders => jobs.Select(job => job.First);

    /// <summary>The servers on duty that are neither taken nor down.</summary>
    public int Idle =>
        places - jobs.Count(job => job.Counts) - Down.Count(server => !jobs.Exists(job => job.First.Server == server));

    public bool HasWaitingPlace => Waiting < (Model.QueueCapacity ?? int.MaxValue);

    public bool HasFreeServer => Idle > 0;

    public void ChangeShift(int servers)
    {
        foreach (var job in Model.Servers is StaffedServers ? [] : jobs)
            job.Counts = false;
        places = servers;
    }

    public bool TakesServer(Happening happening) =>
        happening.Kind is HappeningKind.Started or HappeningKind.BeganSetup && JobOf(happening.Customer) is null;

    /// <summary>Whether a happening takes its customer out of the line, alone or in a batch.</summary>
    public bool LeavesLine(Happening happening) =>
        happening.Kind is HappeningKind.Started or HappeningKind.BeganSetup
        && JobOf(happening.Customer)?.Members.Contains(happening.Customer.Who()) != true;

    public Effect Follow(Happening happening, bool isFailure)
    {
        var customer = happening.Customer;
        if (TakesServer(happening))
            jobs.Add(new(customer) { Counts = Model.Servers is not SlottedServers });
        if (LeavesLine(happening))
        {
            JobOf(customer)!.Members.Add(customer.Who());
            Waiting--;
        }

        var waitsAgain = happening.Kind == HappeningKind.Interrupted && !isFailure && !happening.LeavesNode();
        if (happening.Kind == HappeningKind.Entered || waitsAgain)
            Waiting++;
        if (happening.Kind == HappeningKind.Reneged)
            Waiting--;
        return happening.Kind switch
        {
            HappeningKind.Released => Release(customer),
            HappeningKind.Interrupted when !isFailure => Free(JobOf(customer)!),
            HappeningKind.WrappedUp => Free(
                jobs.First(job =>
                    job.IsWrappingUp
                    && job.First.Who() == customer.Who()
                    && job.First.Server == customer.Server
                    && job.First.ServiceStartDate == customer.ServiceStartDate
                    && job.First.Holds.SequenceEqual(customer.Holds)
                )
            ),
            _ => new(),
        };
    }

    private Effect Release(CustomerView customer)
    {
        var job = JobOf(customer)!;
        job.Members.Remove(customer.Who());
        if (job.Members.Count > 0)
            return new();
        job.IsWrappingUp = Model.SettingsFor(job.First.Class).WrapUp is not null;
        return job.IsWrappingUp ? new() { WrapsUp = job.First } : Free(job);
    }

    private Effect Free(Job job)
    {
        jobs.Remove(job);
        return new() { Freed = job.First };
    }

    private Job? JobOf(CustomerView customer) =>
        jobs.Find(job =>
            !job.IsWrappingUp
            && (
                customer.Batch is null
                    ? job.First.Batch is null && job.First.Who() == customer.Who()
                    : job.First.Batch == customer.Batch
            )
        );

    /// <summary>What one server is taken for.</summary>
    private sealed class Job(CustomerView first)
    {
        public CustomerView First { get; } = first;

        public HashSet<Who> Members { get; } = [];

        public bool IsWrappingUp { get; set; }

        /// <summary>Whether it takes one of the servers on duty.</summary>
        public bool Counts { get; set; }
    }
}
