namespace PureQueue;

/// <summary>
/// The tables of a scenario's pools, periods, occupancy, states and journeys, for a terminal and a page alike.
/// </summary>
internal sealed class FigureTables(ScenarioResult scenario)
{
    /// <summary>
    /// The rows of <see cref="Periods"/>: those of each node, and of each class there, that were observed.
    /// </summary>
    public IEnumerable<FigureKey> PeriodRows => Observed(scenario.Parts(), "meanPresent");

    public IEnumerable<FigureKey> PoolPeriodRows => Observed(scenario.Pools, "meanInUse");

    public IEnumerable<FigureKey> OccupancyRows => scenario.Parts().SelectMany(scenario.Occupancy);

    public IEnumerable<FigureKey> PoolOccupancyRows => scenario.Pools.SelectMany(scenario.Occupancy);

    /// <summary>The rows of <see cref="Journeys"/>: everyone, and with several classes each of those.</summary>
    public IEnumerable<FigureKey> JourneyRows
    {
        get
        {
            var classes = scenario.Network.Classes.Length > 1 ? scenario.Network.Classes : [];
            var rows = classes.Select(cls => new FigureKey(null, cls.Name, "")).Prepend(new(null, null, ""));
            return rows.Where(row =>
                Cell(row, "timeInSystemP50") is not null || Cell(row, "completedWithin") is not null
            );
        }
    }

    public Table<FigureKey> Periods =>
        new()
        {
            { "Node", Label, true },
            { "From", Start },
            { "Arrived", row => Cell(row, "arrived") },
            { "Servers", row => Cell(row, "servers") },
            { "Utilisation", row => Cell(row, "utilisation") },
            { "Waited", row => Cell(row, "waitedShare") },
            { "Mean wait", row => Cell(row, "meanWait") },
            { "In target", row => Cell(row, "servedWithin") },
            { "Lost", row => CellIfAny(row, "lostShare") },
            { "Unfinished", row => CellIfAny(row, "unfinished") },
        };

    public Table<FigureKey> Pools =>
        new()
        {
            { "Pool", Label, true },
            { "In use", row => Cell(row, "meanInUse") },
            { "Utilisation", row => Cell(row, "utilisation") },
            { "Overtime", row => CellIfAny(row, "overtime") },
            { "Mean wait", row => Cell(row, "meanWait") },
        };

    public Table<FigureKey> PoolPeriods =>
        new()
        {
            { "Pool", Label, true },
            { "From", Start },
            { "Size", row => Cell(row, "size") },
            { "In use", row => Cell(row, "meanInUse") },
            { "Utilisation", row => Cell(row, "utilisation") },
            { "Mean wait", row => Cell(row, "meanWait") },
        };

    public Table<FigureKey> Occupancy => Shares("Node", "Present");

    public Table<FigureKey> PoolOccupancy => Shares("Pool", "In use");

    public Table<FigureKey> States =>
        new() { { "State", row => row.State, true }, { "Probability", row => scenario.Of(row)?.ToString() } };

    public Table<FigureKey> Journeys =>
        new()
        {
            { "Time in system", row => row.Class is null ? "Everyone" : "  " + row.Class, true },
            { "Mean", row => Cell(row, "meanTimeInSystem") },
            { "Median", row => Cell(row, "timeInSystemP50") },
            { "95% within", row => Cell(row, "timeInSystemP95") },
            { "In target", row => Cell(row, "completedWithin") },
        };

    private static string? Label(FigureKey row) => row.Class is null ? row.Node : "  " + row.Class;

    private Table<FigureKey> Shares(string of, string count) =>
        new()
        {
            { of, Label, true },
            { count, row => row.Figure.Split('[', ']')[1] },
            { "Share of the time", scenario.Show },
        };

    /// <summary>The periods of some parts in which a time average is defined.</summary>
    private IEnumerable<FigureKey> Observed(IEnumerable<FigureKey> parts, string average)
    {
        var rows = parts.SelectMany(part =>
            Enumerable.Range(0, scenario.Layout.Periods).Select(period => part with { Period = period })
        );
        return rows.Where(row => scenario.Of(row with { Figure = average }) is not null);
    }

    private string? Start(FigureKey row) => Figure.Show(row.Period * scenario.Layout.PeriodLength);

    private string? Cell(FigureKey row, string figure) => scenario.Show(row with { Figure = figure });

    private string? CellIfAny(FigureKey row, string figure) =>
        scenario.Of(row with { Figure = figure })?.Mean > 0 ? Cell(row, figure) : null;
}
