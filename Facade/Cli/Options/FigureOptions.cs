namespace PureQueue.Cli;

/// <summary>The options that say what a run or an experiment measures.</summary>
internal sealed class FigureOptions(Command command)
{
    private readonly Option<Visits?> visits = command.Keyword<Visits>(
        "--visits",
        "Count the visits that ended after the warm-up (the default), or that began after it."
    );
    private readonly Option<double?> within = command.Within();
    private readonly Option<double?> shortWait = command.Time(
        "--short-wait",
        "T",
        "Leave those who renege within T out of servedWithin."
    );
    private readonly Option<double?> withinSystem = command.Time(
        "--within-system",
        "T",
        "Also give completedWithin, the share who complete within T of arriving."
    );
    private readonly Option<double?> periods = command.Length(
        "--periods",
        "Also give each node's figures for periods of this length."
    );
    private readonly Option<double?> cycle = command.Length(
        "--cycle",
        "Fold the periods of each day or week, of this length, together."
    );
    private readonly Option<bool> occupancy = command.Flag(
        "--occupancy",
        "Also give the share of the time with 0, 1, 2, ... present at each node."
    );

    /// <summary>These options with whatever was given in place of their own.</summary>
    public SimulationOptions ApplyTo(SimulationOptions options, ParseResult given) =>
        options with
        {
            Visits = given.GetValue(visits) ?? options.Visits,
            TargetWait = given.GetValue(within) ?? options.TargetWait,
            ShortWait = given.GetValue(shortWait) ?? options.ShortWait,
            TargetTimeInSystem = given.GetValue(withinSystem) ?? options.TargetTimeInSystem,
            PeriodLength = given.GetValue(periods) ?? options.PeriodLength,
            Cycle = given.GetValue(cycle) ?? options.Cycle,
            KeepOccupancy = given.GetValue(occupancy) || options.KeepOccupancy,
        };

    /// <summary>A stored run with these options, and a word if it goes on with the meanings of release 1.0.</summary>
    public RunSoFar ApplyTo(RunSoFar stored, string path, ParseResult given)
    {
        var run = stored.Measuring(ApplyTo(stored.Options, given));
        if (run.Options.IsFromRelease1)
            Terminal.TellOfRelease1(path);
        return run;
    }
}
