namespace PureQueue.Properties;

/// <summary>Asks both engines for every figure of a run, with each kind of stop.</summary>
internal static class RecursionLaw
{
    // A recursion starts with short windows, so it is run well past the history.
    private const int TimesAsLong = 12;

    public static bool Holds(History history)
    {
        var (network, source, events) = history.Trial;
        var horizon = TimesAsLong * history.Horizon + 1;
        var counting = Enum.GetValues<Counting>()[source.Seed & 3];
        Stop[] stops =
        [
            Stop.AtTime(horizon),
            Stop.AfterDraining(horizon / 3),
            Stop.AfterCustomers(events, counting).Or(Stop.AtTime(horizon)),
        ];
        var options = OptionsFor(source, horizon) with { Log = history.Trial.Log };
        return stops.All(stop =>
            Outcome(() => Summary.Of(network, stop, options)) == Outcome(() => ByEvents(network, stop, options))
        );
    }

    /// <summary>Bits of the seed vary what is measured.</summary>
    private static SimulationOptions OptionsFor(RandomSource source, double horizon)
    {
        bool Has(int bit) => (source.Seed >> bit & 1) == 1;

        return new()
        {
            Source = source,
            KeepRecords = false,
            WarmUp = Has(2) ? horizon / 7 : 0,
            Visits = Has(3) ? Visits.Began : Visits.Ended,
            TargetWait = 1,
            ShortWait = Has(4) ? 0.25 : null,
            TargetTimeInSystem = 3,
            PeriodLength = horizon / 5,
            Cycle = Has(5) ? 2 * horizon / 5 : null,
            KeepOccupancy = true,
        };
    }

    private static Summary ByEvents(Network network, Stop stop, SimulationOptions options)
    {
        var run = new Simulation(network, options);
        run.Run(stop);
        return run.Summary;
    }

    /// <summary>A run that is refused, or that fails, must do so in the same words.</summary>
    private static string Outcome(Func<Summary> run)
    {
        try
        {
            return run().ToJson();
        }
        catch (Exception e) when (e is InputException or SimulationException)
        {
            return e.Message;
        }
    }
}
