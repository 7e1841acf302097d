namespace PureQueue.Properties;

/// <summary>Every step of one trial, from its start.</summary>
public sealed class History
{
    // A batch whose parts come back to it can double at every event.
    private const int MostForksInOneStep = 100;

    // Dates that are this near are the same but for rounding.
    private const double Instant = 1e-9;

    private readonly double? cutAt;
    private Dictionary<long, double>? departures;

    private History(Trial trial, IEnumerable<Transition> steps, double? cutAt = null)
    {
        this.cutAt = cutAt;
        Trial = trial;
        Steps = [.. steps];
    }

    /// <summary>What was run.</summary>
    public Trial Trial { get; }

    /// <summary>The steps. The first is the start of the run, and has no event.</summary>
    public ImmutableArray<Transition> Steps { get; }

    /// <summary>The last state.</summary>
    public State End => Steps[^1].After;

    /// <summary>The records, in the order written.</summary>
    public IEnumerable<VisitRecord> Records => Steps.SelectMany(step => step.Records);

    /// <summary>The ids of the customers who completed.</summary>
    public IReadOnlyCollection<long> Completed => Departures.Keys;

    /// <summary>
    /// The figures from time 0 to the last step, or in a comparison to the date at which both were cut.
    /// </summary>
    public Summary Summary => field ??= Summarise();

    /// <summary>
    /// Everyone who arrived, in the order of their ids, as a log has them: with the work of each visit begun.
    /// </summary>
    public IEnumerable<LoggedCustomer> Customers =>
        from happening in Steps.SelectMany(step => step.Happenings)
        where happening.Customer.Part is null
        group happening by happening.Customer.Id into journey
        orderby journey.Key
        select AsLogged([.. journey]);

    /// <summary>Whether no later event could change what it shows.</summary>
    internal bool IsOver => double.IsInfinity(End.NextDate) || EndsAtExhaustion;

    internal bool HasTies => Steps.Skip(1).Any(step => step.After.NextDate - step.After.Time < Instant);

    private bool EndsAtExhaustion { get; set; }

    /// <summary>A date before which every event is in this history, and which is clear of any of them.</summary>
    internal double Horizon => Math.Max(0, End.Time - Math.PI * 1e-6);

    // Someone who is turned away to the exit after a service has the rejection first.
    private Dictionary<long, double> Departures =>
        departures ??= (
            from step in Steps
            from happening in step.Happenings
            where happening is { Destination: Network.Exit, Customer.Part: null, Kind: not HappeningKind.Forked }
            select (happening.Customer.Id, happening.Kind, step.After.Time)
        )
            .DistinctBy(end => end.Id)
            .Where(end => end.Kind is not (HappeningKind.Rejected or HappeningKind.Reneged))
            .ToDictionary(end => end.Id, end => end.Time);

    /// <summary>Runs a trial. It ends before any event in which more than 100 customers fork.</summary>
    public static History Of(Trial trial)
    {
        ArgumentNullException.ThrowIfNull(trial);
        return new(trial, Unfold(trial));
    }

    /// <summary>The date at which a customer completed, or infinity if they have not.</summary>
    public double DepartureOf(long id) => Departures.GetValueOrDefault(id, double.PositiveInfinity);

    /// <summary>The state after all its events up to a date, those at that date included.</summary>
    public State At(double date)
    {
        var (low, high) = (0, Steps.Length - 1);
        while (low < high)
        {
            var middle = (low + high + 1) / 2;
            if (Steps[middle].After.Time <= date)
                low = middle;
            else
                high = middle - 1;
        }

        return Steps[low].After;
    }

    /// <summary>The last state.</summary>
    public override string ToString() => Invariant($"{Steps.Length - 1} events, to {End}");

    /// <summary>Runs a trial, but no further than until nothing more can happen to any customer.</summary>
    internal static History UntilOver(Trial trial)
    {
        var history = new History(
            trial,
            Unfold(trial).TakeWhile(step => step.Event is null || !step.Before.IsExhausted)
        );
        history.EndsAtExhaustion = history.End.IsExhausted;
        return history;
    }

    internal static IEnumerable<Transition> Unfold(Trial trial)
    {
        var start = State.Begin(trial.Network, trial.Source, trial.Log);
        return start
            .After.Steps()
            .Take(trial.Events)
            .TakeWhile(step => step.Happenings.Count(each => each.Kind == HappeningKind.Forked) <= MostForksInOneStep)
            .Prepend(start);
    }

    internal History Before(double date) =>
        new(
            Trial,
            Steps.TakeWhile(step => step.Event is null || step.After.Time < date),
            double.IsFinite(date) ? date : null
        );

    private Summary Summarise()
    {
        var run = new Simulation(Trial.Network, Trial.Options);
        foreach (var _ in Steps.Skip(1))
            run.Step();
        if (cutAt is { } date)
            run.RunUntil(date);
        return run.Summary;
    }

    private LoggedCustomer AsLogged(List<Happening> journey)
    {
        var visits = new List<LoggedVisit>();
        foreach (var happening in journey)
        {
            if (happening.Kind == HappeningKind.Entered || visits.Count == 0)
                visits.Add(new(happening.Customer.Node, null));
            if (happening.Kind == HappeningKind.Started && visits[^1].Service is null)
                visits[^1] = visits[^1] with { Service = happening.Customer.Work };
        }

        var first = journey[0].Customer;
        var attributes = Trial.Network.AttributeNames.Where(name => first.Attribute(name) is not null);
        return new(first.NetworkArrivalDate, first.Class, visits, Leaves: Departures.ContainsKey(first.Id))
        {
            Attributes = attributes.ToDictionary(name => name, name => first.Attribute(name)!.Value),
        };
    }
}
