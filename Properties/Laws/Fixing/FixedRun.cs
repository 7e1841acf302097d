using Answers = System.Collections.Immutable.ImmutableArray<System.Collections.Immutable.ImmutableArray<double>>;

namespace PureQueue.Properties;

/// <summary>
/// Looks for a counterexample that leaves nothing to chance. It fills the model's blanks at random for one customer,
/// then for two and so on, and makes the first that breaks the law as plain as it can.
/// </summary>
internal sealed class FixedRun
{
    private const int AttemptsForEachCount = 400;
    private const int CountsTriedOneByOne = 8;
    private const int MostCustomers = 120;
    private const int MostEdits = 6000;
    private const int OtherSeeds = 12;
    private const int EventsForACustomer = 30;

    private readonly Counterexample found;
    private readonly Dice dice = new(0);
    private readonly bool hasTies;
    private readonly int customersAtFirst;
    private readonly Form form;

    public FixedRun(Counterexample found)
    {
        this.found = found;
        hasTies = found.HasTies;
        customersAtFirst = found.Runs is [var first, ..] ? (int)first.End.Customers.Arrived : CountsTriedOneByOne;
        form = new(found.Trial.Network, hasTies, bringsWork: found.Law.Clause.Compare is not null);
    }

    /// <summary>Whether other seeds give the same steps.</summary>
    public static bool IsSeedless(Counterexample found)
    {
        string Story(int seed)
        {
            var again = found.Again(found.Trial with { Source = RandomSource.Keyed(seed), Events = found.Uncut });
            return again is null
                ? Invariant($"It holds with seed {seed}")
                : string.Join('\n', again.Runs.SelectMany(run => run.Steps));
        }

        var first = Story(0);
        return Enumerable.Range(1, OtherSeeds).All(seed => Story(seed) == first);
    }

    public Counterexample? Find()
    {
        var most = Math.Min(MostCustomers, Math.Max(CountsTriedOneByOne, 2 * customersAtFirst));
        var least = form.Blanks.Exists(blank => blank.IsStream) && found.Trial.Network.Nodes.All(HasNobody) ? 1 : 0;
        for (var count = least; count <= most; count += count < CountsTriedOneByOne ? 1 : count / 3)
        {
            for (var attempt = 0; attempt < AttemptsForEachCount; attempt++)
            {
                // Small values come first, and a few attempts go a hundred times beyond the usual.
                var answers = AtRandom(
                    count,
                    spread: 2 + 100 * Math.Pow((double)attempt / AttemptsForEachCount, 4) + attempt / 50.0
                );
                if (Breach(answers) is not null)
                    return Breach(Plainest(answers));
            }
        }

        return null;
    }

    private bool HasNobody(Node node) =>
        found.Trial.Network.Classes.All(cls => node.SettingsFor(cls.Name).Initial == 0);

    private Answers AtRandom(int customers, double spread)
    {
        var streams = form.Blanks.FindAll(blank => blank.IsStream);
        var entrances =
            streams.Count == 0 ? [] : Enumerable.Range(0, customers).Select(_ => dice.OneOf(streams)).ToList();

        ImmutableArray<double> For(Blank blank)
        {
            var length = blank.IsSingle ? 1 : dice.OneOf(1, customers + 1, customers + 1, 2 * customers + 2);
            if (blank.IsStream)
                length = entrances.Count(entrance => entrance == blank);
            var own = Math.Pow(spread, dice.Between(-0.3, 1.0));
            return [.. Enumerable.Range(0, length).Select(_ => blank.Pick(dice, own))];
        }

        return [.. form.Blanks.Select(For)];
    }

    /// <summary>
    /// A tie would break the law for another reason than chance did, unless the model has ties of itself.
    /// </summary>
    private Counterexample? Breach(Answers answers)
    {
        if (form.Filled(answers) is not { } network)
            return null;
        var customers = form.Blanks.Zip(answers).Sum(pair => pair.First.IsStream ? pair.Second.Length : 0);
        var trial = new Trial(
            network,
            RandomSource.Keyed(0),
            Math.Max(found.Trial.Events, EventsForACustomer * (customers + 1))
        );
        if (found.Again(trial)?.CutFrom(trial.Events) is not { } again)
            return null;
        var isTieFree = again.Error is not null || !again.Law.Clause.RunsOf(trial).Any(run => run.HasTies);
        return (hasTies || isTieFree) && IsSeedless(again) ? again : null;
    }

    private Answers Plainest(Answers answers)
    {
        var edits = 0;
        while (
            Plainer(answers).TakeWhile(_ => edits++ < MostEdits).FirstOrDefault(each => Breach(each) is not null)
                is { IsDefault: false } plainer
        )
            answers = plainer;
        return answers;
    }

    /// <summary>With a customer or a value less, and then with smaller values.</summary>
    private IEnumerable<Answers> Plainer(Answers answers)
    {
        ImmutableArray<double> Without(int index, Blank blank, ImmutableArray<double> values) =>
            index < values.Length && (blank.IsStream || values.Length > 1) ? values.RemoveAt(index) : values;

        var entries = answers
            .SelectMany((values, blank) => values.Select((_, index) => (Blank: blank, Index: index)))
            .Reverse()
            .ToList();
        foreach (var (blank, index) in entries.Where(entry => form.Blanks[entry.Blank].IsStream))
            yield return
            [
                .. form.Blanks.Zip(answers, (each, values) =>
                    each.IsStream && each != form.Blanks[blank] ? values : Without(index, each, values)
                ),
            ];
        foreach (
            var (blank, index) in entries.Where(entry =>
                form.Blanks[entry.Blank].IsStream || answers[entry.Blank].Length > 1
            )
        )
            yield return answers.SetItem(blank, answers[blank].RemoveAt(index));
        foreach (var (blank, index) in entries)
        {
            foreach (var smaller in form.Blanks[blank].Below(answers[blank][index]))
                yield return answers.SetItem(blank, answers[blank].SetItem(index, smaller));
        }
    }
}
