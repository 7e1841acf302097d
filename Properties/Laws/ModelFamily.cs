using FsCheck;
using FsCheck.Fluent;

namespace PureQueue.Properties;

/// <summary>One run on which to try a law.</summary>
/// <param name="Network">The model.</param>
/// <param name="Source">Its draws.</param>
/// <param name="Events">The most events to carry out.</param>
public sealed record Trial(Network Network, RandomSource Source, int Events)
{
    /// <summary>Customers who take the place of the model's own.</summary>
    public ArrivalLog? Log { get; init; }

    internal SimulationOptions Options =>
        new()
        {
            Source = Source,
            Log = Log,
            KeepRecords = false,
        };
}

/// <summary>The models on which a claim is tried: those of a shape, of an FsCheck generator, or of a list.</summary>
public sealed record ModelFamily
{
    // Spreads the seeds, so that two searches share no trials.
    private const ulong SeedStride = 0xD1B54A32D192ED03;

    private const int Seeds = 1_000_000_000;
    private const int GreatestSize = 50;
    private const int UsualEvents = 200;
    private const int EventsForALoggedVisit = 10;

    private readonly Func<int, Gen<Trial>> generatorOfDraw;

    private ModelFamily(Func<int, Gen<Trial>> generatorOfDraw) => this.generatorOfDraw = generatorOfDraw;

    /// <summary>What shrinking keeps to; null for a family of the user's own.</summary>
    internal NetworkShape? Shape { get; private init; }

    /// <summary>How many models it has, if it is a list.</summary>
    internal int? Count { get; private init; }

    internal bool KeepsModels { get; private init; }

    private Gen<ArrivalLog>? Logs { get; init; }

    private int? Events { get; init; }

    /// <inheritdoc cref="Of(NetworkShape)"/>
    public static implicit operator ModelFamily(NetworkShape shape) => Of(shape);

    /// <summary>Random networks of a shape.</summary>
    public static ModelFamily Of(NetworkShape shape)
    {
        var trials = Generators.Trials(shape).Generator;
        return new(_ => trials) { Shape = shape };
    }

    /// <summary>The models of a generator, whose size goes from 1 to 50 and round again.</summary>
    public static ModelFamily Of(Gen<Network> networks)
    {
        ArgumentNullException.ThrowIfNull(networks);
        return new(_ => Seeded(networks));
    }

    /// <summary>These models in turn, each time with another seed.</summary>
    public static ModelFamily Of(params IEnumerable<Network> networks)
    {
        var listed = networks.ToList();
        if (listed.Count == 0)
            throw new ArgumentException("A family needs at least one model.", nameof(networks));
        return new(draw => Seeded(Gen.Constant(listed[draw % listed.Count]))) { Count = listed.Count };
    }

    /// <summary>This family with the customers of a log in place of its models' own.</summary>
    public ModelFamily WithLog(ArrivalLog log) =>
        WithLogs(Gen.Constant(log ?? throw new ArgumentNullException(nameof(log))));

    /// <summary>This family with a generated log for each trial.</summary>
    public ModelFamily WithLogs(Gen<ArrivalLog> logs) =>
        this with
        {
            Logs = logs ?? throw new ArgumentNullException(nameof(logs)),
        };

    /// <summary>
    /// This family with each trial run for so many events; by default 200, and 10 more for a logged visit.
    /// </summary>
    public ModelFamily WithEvents(int events)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(events);
        return this with { Events = events };
    }

    /// <summary>
    /// This family with its models left as they are in a counterexample, of which only the run shrinks.
    /// </summary>
    public ModelFamily KeepingModels() => this with { KeepsModels = true };

    /// <exception cref="ArgumentException">The model has errors, or does not fit the log.</exception>
    internal Trial Draw(int draw, ulong seed)
    {
        T Sample<T>(Gen<T> generator, ulong stream) =>
            generator.Sample(1, new Rnd(seed * SeedStride + (ulong)draw + stream), 1 + draw % GreatestSize)[0];

        try
        {
            var trial = Sample(generatorOfDraw(draw), stream: 0);
            var log = Logs is null ? null : Sample(Logs, stream: uint.MaxValue);
            var visits = log?.Customers.Sum(customer => customer.Visits.Count) ?? 0;
            trial = trial with { Log = log, Events = Events ?? trial.Events + EventsForALoggedVisit * visits };
            if (Shape is null || log is not null)
                RefuseInvalid(trial);
            return trial;
        }
        catch (Exception e) when (e is InputException or ArgumentException)
        {
            throw new ArgumentException(Invariant($"Model {draw + 1} of the family is invalid: {e.Message}"), e);
        }
    }

    private static Gen<Trial> Seeded(Gen<Network> networks) =>
        from network in networks
        from seed in Gen.Choose(0, Seeds)
        select new Trial(network, RandomSource.Keyed(seed), UsualEvents);

    private static void RefuseInvalid(Trial trial)
    {
        try
        {
            State.Begin(trial.Network, trial.Source, trial.Log);
        }
        catch (SimulationException)
        {
            // The model is valid, and a law counts a run that fails as a breach.
        }
    }
}
