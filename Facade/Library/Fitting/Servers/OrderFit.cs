namespace PureQueue;

/// <summary>
/// Who was taken from among those who waited: each node's discipline, and the priorities of the classes.
/// </summary>
internal sealed class OrderFit(int classes)
{
    private const int FewestChoices = 20;

    // How often each class started while another waited, and how often that other had come first.
    private readonly int[,] preferred = new int[classes, classes];
    private readonly int[,] overtaken = new int[classes, classes];

    /// <summary>Follows a node's line, and gives how it chose within each class.</summary>
    /// <param name="visits">Its visits, in the order of arrival.</param>
    /// <param name="shortestWait">The wait up to which nobody counts as having been in the line.</param>
    public Choices See(IReadOnlyList<ObservedVisit> visits, double shortestWait)
    {
        var waiters = Enumerable.Range(0, visits.Count).Where(i => visits[i].Wait > shortestWait).ToList();
        var lines = new SortedSet<int>[classes];
        var choices = new Choices();
        var entered = 0;
        foreach (var index in waiters.OrderBy(i => visits[i].WaitEnd))
        {
            var visit = visits[index];
            for (; entered < waiters.Count && visits[waiters[entered]].Arrival < visit.WaitEnd; entered++)
                (lines[visits[waiters[entered]].Class] ??= []).Add(waiters[entered]);
            var own = lines[visit.Class];
            if (visit.HasStarted && own.Count > 1 && visits[own.Min].Arrival < visits[own.Max].Arrival)
                choices = choices.With(
                    isFirst: visits[own.Min].Arrival == visit.Arrival,
                    isLast: visits[own.Max].Arrival == visit.Arrival
                );
            own.Remove(index);
            for (var other = 0; other < classes && visit.HasStarted; other++)
            {
                if (other == visit.Class || lines[other] is not { Count: > 0 } line)
                    continue;
                preferred[visit.Class, other]++;
                overtaken[visit.Class, other] += visits[line.Min].Arrival < visit.Arrival ? 1 : 0;
            }
        }

        return choices;
    }

    /// <summary>0 for a class that gives way to none, and otherwise the number of those to which it does.</summary>
    public int PriorityOf(int cls) => Enumerable.Range(0, classes).Count(other => Outranks(other, cls));

    /// <summary>How often a class was passed by those that outrank it.</summary>
    public int TimesPassed(int cls) =>
        Enumerable.Range(0, classes).Where(other => Outranks(other, cls)).Sum(other => overtaken[other, cls]);

    private bool Outranks(int cls, int other) =>
        overtaken[cls, other] >= FewestChoices / 2 && preferred[other, cls] <= 0.1 * preferred[cls, other];

    /// <summary>
    /// The starts at which several of a class waited, and how often the first or the last to come was taken.
    /// </summary>
    public readonly record struct Choices(int All, int First, int Last)
    {
        public Discipline Discipline
        {
            get
            {
                if (All < FewestChoices || First > 0.6 * All)
                    return Discipline.Fifo;
                return Last > 0.8 * All ? Discipline.Lifo : Discipline.Random;
            }
        }

        public Choices With(bool isFirst, bool isLast) =>
            new(All + 1, First + (isFirst ? 1 : 0), Last + (isLast ? 1 : 0));
    }
}
