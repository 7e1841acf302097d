namespace PureQueue;

/// <summary>
/// The tables of a scenario's periods, occupancy, states and journeys, for a terminal and a page alike.
/// </summary>
internal sealed class FigureTables(ScenarioResult scenario)
{
    /// <summary>
    /// The rows of <see cref="Periods"/>: those of each node, and of each class there, that were observed.
    /// </summary>
    public IEnumerable<FigureKey> PeriodRows =>
        from part in scenario.Parts()
        from period in Enumerable.Range(0, scenario.Layout.Periods)
        let row = part with
        {
            Period = period,
        }
        where scenario.Of(row with { Figure = "meanPresent" }) is not null
        select row;

    public IEnumerable<FigureKey> OccupancyRows => scenario.Parts().SelectMany(scenario.Occupancy);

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
            { "From", row => Figure.Show(row.Period * scenario.Layout.PeriodLength) },
            { "Arrived", row => Cell(row, "arrived") },
            { "Servers", row => Cell(row, "servers") },
            { "Utilisation", row => Cell(row, "utilisation") },
            { "Waited", row => Cell(row, "waitedShare") },
            { "Mean wait", row => Cell(row, "meanWait") },
            { "In target", row => Cell(row, "servedWithin") },
            { "Lost", row => CellIfAny(row, "lostShare") },
            { "Unfinished", row => CellIfAny(row, "unfinished") },
        };

    public Table<FigureKey> Occupancy =>
        new()
        {
            { "Node", Label, true },
            { "Present", row => row.Figure.Split('[', ']')[1] },
            { "Share of the time", scenario.Show },
        };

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

    private string? Cell(FigureKey row, string figure) => scenario.Show(row with { Figure = figure });

    private string? CellIfAny(FigureKey row, string figure) =>
        scenario.Of(row with { Figure = figure })?.Mean > 0 ? Cell(row, figure) : null;
}
