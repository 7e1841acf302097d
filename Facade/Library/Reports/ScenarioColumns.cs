namespace PureQueue;

/// <summary>The columns of a table that say which scenario a row is about.</summary>
internal static class ScenarioColumns
{
    /// <summary>
    /// A table that starts with the scenario's name, or where names would be cut, with a column for each sweep. With no
    /// scenarios, it has no columns yet.
    /// </summary>
    public static Table<TRow> For<TRow>(IEnumerable<ScenarioResult> results, Func<TRow, ScenarioResult> resultOf)
    {
        var scenarios = results.Select(result => result.Scenario).ToList();
        var table = new Table<TRow>();
        if (scenarios.Count == 0)
            return table;
        if (scenarios.All(scenario => Spelling.Shorten(scenario.Name) == scenario.Name))
        {
            table.Add("Scenario", row => resultOf(row).Name, isText: true);
            return table;
        }

        table.Add("Scenario", row => resultOf(row).Scenario.Title, isText: true);
        foreach (var path in scenarios.SelectMany(scenario => scenario.Settings).Select(each => each.Path).Distinct())
            table.Add(path, row => resultOf(row).Scenario.Settings.FirstOrDefault(each => each.Path == path)?.Text);
        return table;
    }
}
