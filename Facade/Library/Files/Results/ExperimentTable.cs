namespace PureQueue;

/// <summary>Writes an experiment as a tidy table, with a row for each figure of each replication.</summary>
internal static class ExperimentTable
{
    public static void Write(ExperimentResult result, OutputFile file)
    {
        var sweeps = result.Scenarios.SelectMany(scenario => scenario.Settings.Keys).Distinct().ToList();
        var table = TableSink.Of(
            file,
            [
                new("scenario", CellKind.Text),
                .. sweeps.Select(path => new SinkColumn(path, CellKind.Number)),
                new("replication", CellKind.Whole),
                new("node", CellKind.Text),
                new("class", CellKind.Text),
                new("figure", CellKind.Text),
                new("value", CellKind.Number),
            ]
        );
        foreach (var scenario in result.Scenarios)
            WriteScenario(table, scenario, sweeps);
        table.Finish();
        file.Commit();
    }

    private static void WriteScenario(TableSink table, ScenarioResult scenario, List<string> sweeps)
    {
        var settings = sweeps.Select(path =>
            CellOf(scenario.Scenario.Settings.FirstOrDefault(each => each.Path == path))
        );
        Cell[] start = [scenario.Name, .. settings];
        var keys = scenario.Keys.ToList();
        var figures = keys.ConvertAll(key => (key with { Node = null, Class = null }).ToString());
        foreach (var (number, run) in scenario.Runs.Index())
        {
            foreach (var (position, key) in keys.Index())
            {
                var value = position < run.Values.Length ? run.Values[position] : run.ShareOf(key);
                table.Write([.. start, number, key.Node, key.Class, figures[position], value]);
            }
        }
    }

    private static Cell CellOf(Setting? setting) =>
        setting is null ? Cell.Empty : new(double.IsFinite(setting.Value) ? null : setting.Text, setting.Value);
}
