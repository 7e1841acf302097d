namespace PureQueue;

/// <summary>Writes an experiment as a tidy table, with a row for each figure of each replication.</summary>
internal static class ExperimentCsv
{
    public static void Write(ExperimentResult result, string path)
    {
        using var file = new AtomicFile(path);
        using (var csv = new StreamWriter(file.Stream, leaveOpen: true) { NewLine = "\n" })
        {
            var sweeps = result.Scenarios.SelectMany(scenario => scenario.Settings.Keys).Distinct().ToList();
            csv.WriteLine(Cells(["scenario", .. sweeps, "replication", "node", "class", "figure", "value"]));
            foreach (var scenario in result.Scenarios)
                WriteScenario(csv, scenario, sweeps);
        }

        file.Commit();
    }

    private static void WriteScenario(StreamWriter csv, ScenarioResult scenario, List<string> sweeps)
    {
        var settings = sweeps.Select(path =>
            scenario.Scenario.Settings.FirstOrDefault(setting => setting.Path == path)?.Text
        );
        var start = string.Join(',', [Csv.Cell(scenario.Name), .. settings]);
        var keys = scenario.Keys.ToList();
        var labels = keys.ConvertAll(key =>
            Cells([key.Node ?? "", key.Class ?? "", (key with { Node = null, Class = null }).ToString()])
        );
        foreach (var (number, run) in scenario.Runs.Index())
        {
            foreach (var (position, key) in keys.Index())
            {
                var value = position < run.Values.Length ? run.Values[position] : run.ShareOf(key);
                csv.WriteLine(Invariant($"{start},{number},{labels[position]},{(double.IsNaN(value) ? "" : value)}"));
            }
        }
    }

    private static string Cells(IEnumerable<string> texts) => string.Join(',', texts.Select(Csv.Cell));
}
