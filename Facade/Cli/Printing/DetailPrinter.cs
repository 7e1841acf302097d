namespace PureQueue.Cli;

/// <summary>
/// The tables that a run and a scenario print alike: pools, times in the system, periods and occupancy.
/// </summary>
internal static class DetailPrinter
{
    public static void Print(ScenarioResult scenario)
    {
        var tables = new FigureTables(scenario);
        Terminal.Print(tables.Pools, scenario.Pools);
        Terminal.Print(tables.Journeys, tables.JourneyRows);
        if (scenario.Layout.Periods > 0)
        {
            Terminal.Print(tables.Periods, tables.PeriodRows);
            Terminal.Print(tables.PoolPeriods, tables.PoolPeriodRows);
        }

        if (scenario.Options.KeepOccupancy)
        {
            Terminal.Print(tables.Occupancy, tables.OccupancyRows);
            Terminal.Print(tables.PoolOccupancy, tables.PoolOccupancyRows);
        }
    }
}
