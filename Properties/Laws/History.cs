namespace PureQueue.Properties;

/// <summary>Every step of one trial, from its start.</summary>
public sealed class History
{
    // A batch whose parts come back to it can double at every event.
    private const int MostForksInOneStep = 100;

    private Dictionary<long, double>? departures;

    private History(Trial trial, IEnumerable<Transition> steps)
    {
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

    internal static IEnumerable<Transition> Unfold(Trial trial)
    {
        var start = State.Begin(trial.Network, trial.Source);
        return start
            .After.Steps()
            .Take(trial.Events)
            .TakeWhile(step => step.Happenings.Count(each => each.Kind == HappeningKind.Forked) <= MostForksInOneStep)
            .Prepend(start);
    }

    internal History Before(double date) =>
        new(Trial, Steps.TakeWhile(step => step.Event is null || step.After.Time < date));
}
