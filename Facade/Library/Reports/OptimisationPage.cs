namespace PureQueue;

/// <summary>
/// The report of a search: the answer, the candidates nearest to it in cost, and then the answer in detail.
/// </summary>
internal static class OptimisationPage
{
    private const int MostCandidates = 12;

    public static string Render(OptimisationResult result, string? command)
    {
        var wording = new OptimisationWording(result);
        var scenario = result.Scenario;
        var lead = Invariant(
            $"The figures are from {scenario.Replications:N0} replications that played no part in the search. ± gives the 95% interval."
        );
        var details = new ScenarioSections(scenario, result.Confirmation.WarmUp);
        return Page.Render(
            scenario.Network,
            lead,
            wording.Sentences(),
            result.Warnings,
            [Candidates(result, wording), details.Simulated(), details.Exact()],
            command
        );
    }

    private static Markup Candidates(OptimisationResult result, OptimisationWording wording)
    {
        var sign = result.Space.Sign;
        var table = new Table<Assessment>
        {
            { "Candidate", wording.Change, true },
            { "Cost", each => Figure.Show(sign * each.Cost) },
            { "Runs", each => Invariant($"{each.Runs:N0}") },
            { "Its worst goal", wording.Worst, true },
            { "Met", each => each.Shortfall(errors: 0) == 0 ? "yes" : "no" },
        };
        var nearest = result
            .Tried.Where(each => double.IsFinite(each.Cost))
            .OrderBy(each => (Math.Abs(each.Cost - sign * result.Cost ?? 0), -each.Runs))
            .Take(MostCandidates);
        const string note =
            "The candidates nearest to the answer in cost, by how they differ from it. These figures are from the search, in which all saw the same customers.";
        return Page.Section("What was tried", note, Page.Table(table, nearest.OrderBy(each => each.Cost)));
    }
}
