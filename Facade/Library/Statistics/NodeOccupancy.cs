namespace PureQueue;

/// <summary>The time that a node has spent with each number present, in all and of each class.</summary>
internal sealed class NodeOccupancy
{
    private TimeAtCounts?[] byClass = [];
    private TimeAtCounts all = new();

    /// <summary>How many shares it has, about.</summary>
    public long Size => all.Highest + (byClass.Length > 1 ? byClass.Sum(count => (long)(count?.Highest ?? 0)) : 0);

    /// <summary>Follows a note, which changes the numbers if someone enters, leaves or changes class.</summary>
    public void See(in Note note, double warmUp)
    {
        var leaves = note.LeavesNode;
        if (note.Kind == HappeningKind.Entered || leaves)
            Add(note.Visit.Class, leaves ? -1 : 1, note.Date, warmUp);
        if (note.Kind == HappeningKind.ChangedClass)
        {
            Of(note.Visit.PendingChange.OtherClass).Add(-1, note.Date, warmUp);
            Of(note.Visit.Class).Add(1, note.Date, warmUp);
        }
    }

    /// <summary>Follows those who enter a station and those who leave it, by date.</summary>
    public void See(Station station, double warmUp)
    {
        Stay[] gone = [.. station.Gone.Items];
        var entries = gone.Concat([.. station.Remaining.Items])
            .Where(stay => !stay.IsCarried)
            .Select(stay => (Date: stay.Arrival, stay.Class, Change: 1));
        var exits = gone.Select(stay => (stay.Date, stay.Class, Change: -1));
        foreach (var (date, cls, change) in entries.Concat(exits).OrderBy(each => each.Date))
            Add(cls, change, date, warmUp);
    }

    public void Add(int cls, int change, double now, double warmUp)
    {
        all.Add(change, now, warmUp);
        Of(cls).Add(change, now, warmUp);
    }

    public void CatchUp(double now, double warmUp)
    {
        foreach (var count in byClass.Append(all))
            count?.Add(0, now, warmUp);
    }

    /// <summary>The shares of a span with 0, 1, 2, ... present, of one class or of all.</summary>
    public ImmutableArray<double> Shares(int? cls, double span) => (cls is { } index ? Of(index) : all).Shares(span);

    public NodeOccupancy Copy() => new() { all = all.Copy(), byClass = [.. byClass.Select(count => count?.Copy())] };

    public void Store(Archive archive, int classes)
    {
        all.Store(archive);
        for (var cls = 0; cls < classes; cls++)
            Of(cls).Store(archive);
    }

    private TimeAtCounts Of(int cls)
    {
        if (cls >= byClass.Length)
            Array.Resize(ref byClass, cls + 1);
        return byClass[cls] ??= new();
    }
}
