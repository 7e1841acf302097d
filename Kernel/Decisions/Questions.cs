namespace PureQueue;

/// <summary>
/// A custom discipline's answer: the rank in the line of the one to serve, or else a date at which to ask again.
/// </summary>
internal readonly record struct DisciplineAnswer(int Rank, double HoldUntil)
{
    public const int Nobody = -1;
}

/// <summary>The decisions that only a user's function makes. Their answers are checked here.</summary>
internal static class Questions
{
    /// <summary>Asks a custom discipline about the first so many of the line.</summary>
    public static DisciplineAnswer AskDiscipline(this Draft draft, NodeDraft here, int offered)
    {
        if (draft.Tape is { } tape)
            return new(tape.NextWhole(DisciplineAnswer.Nobody, offered), tape.Next(least: draft.Now));

        var line = here.Line.Ranked;
        var plan = draft.Plan;
        var node = here.Index;
        var waiting = new Indexed<CustomerView>(offered, rank =>
            new(plan, node, line.At(rank).Visit!, CustomerStatus.Waiting)
        );
        var choose = here.Plan.Node.Discipline.Function!;
        var turn = draft.CountedDraws(here.Plan.Key, draft.ContextAt(here)).Ask(context => choose(context, waiting));
        var answer = turn switch
        {
            { Place: { } place } when IsOffered(place) => new DisciplineAnswer(
                line.CountBelow(new(place)),
                double.PositiveInfinity
            ),
            { Place: null } when turn.Date > draft.Now => new DisciplineAnswer(DisciplineAnswer.Nobody, turn.Date),
            _ => throw draft.Failure(
                here,
                $"the discipline must serve one of the customers offered, or hold them until a later date"
            ),
        };
        return new(draft.Journal.Keep(answer.Rank), draft.Journal.Keep(answer.HoldUntil));

        bool IsOffered(long place) => line.Find(new(place)) is not null && line.CountBelow(new(place)) < offered;
    }

    /// <summary>Asks a node's own choice of server for one of these seats.</summary>
    public static int AskForSeat(this Draft draft, NodeDraft here, Visit visit, ImmutableArray<int> free)
    {
        int Ask()
        {
            var draws = draft.DrawsFor(Decision.Server, here, visit, draft.ContextAt(here, visit));
            return draft.Journal.Keep(draws.Ask(context => here.Plan.Node.ServerChoice!(context, free)));
        }

        var chosen = draft.Tape?.NextWhole(least: 1) ?? Ask();
        if (!free.Contains(chosen))
            throw draft.Failure(here, $"the server choice gave {chosen}, which is not one of the free servers");
        return chosen;
    }

    /// <summary>
    /// Asks a custom route for its sets of nodes. A trace holds the number of sets, and for each its size and its
    /// nodes.
    /// </summary>
    public static List<List<int>> AskForRoute(this Draft draft, NodeDraft here, Route route, Visit visit)
    {
        if (draft.Tape is { } tape)
            return ListOf(tape.NextWhole(least: 0), () =>
                ListOf(tape.NextWhole(least: 1), () => tape.NextWhole(0, draft.Plan.Nodes.Length))
            );

        var context = draft.ContextAt(here, visit);
        var named = draft.DrawsFor(Decision.Route, here, visit, context).Ask(route.StepsFor);
        var sets = named.ConvertAll(set => set.ConvertAll(name => context.NodeChosen(name, "route")));
        draft.Journal.Keep(sets.Count);
        foreach (var number in sets.SelectMany(set => set.Prepend(set.Count)))
            draft.Journal.Keep(number);
        return sets;
    }

    // It grows item by item, so that a damaged count cannot ask for more memory than the trace warrants.
    private static List<T> ListOf<T>(int count, Func<T> next)
    {
        var items = new List<T>();
        while (items.Count < count)
            items.Add(next());
        return items;
    }
}
