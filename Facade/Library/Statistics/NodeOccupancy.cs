namespace PureQueue;

/// <summary>The time that a node has spent with each number present, in all and of each class.</summary>
internal sealed class NodeOccupancy
{
    private Count?[] byClass = [];
    private Count all = new();

    /// <summary>Follows a note, which changes the numbers if someone enters, leaves or changes class.</summary>
    public void See(in Note note, double warmUp)
    {
        var leaves = note.IsRecord && note.Destination != Note.Nowhere;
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
    public ImmutableArray<double> Shares(int? cls, double span)
    {
        if (!(span > 0))
            return [];
        var times = (cls is { } index ? Of(index) : all).Times;
        var occupied = times[..(Array.FindLastIndex(times, time => time > 0) + 1)].Select(time => time / span).ToList();
        return [Math.Max(0, 1 - occupied.Sum()), .. occupied];
    }

    public NodeOccupancy Copy() => new() { all = all.Copy(), byClass = [.. byClass.Select(count => count?.Copy())] };

    /// <summary>The numbers present are not stored, since they follow from the state.</summary>
    public void Store(Archive archive, int classes)
    {
        all.Store(archive);
        for (var cls = 0; cls < classes; cls++)
            Of(cls).Store(archive);
    }

    private Count Of(int cls)
    {
        if (cls >= byClass.Length)
            Array.Resize(ref byClass, cls + 1);
        return byClass[cls] ??= new();
    }

    private sealed class Count
    {
        private double[] times = [];
        private int present;
        private double since;

        /// <summary>The time spent with 1, 2, 3, ... present. The rest was spent empty.</summary>
        public double[] Times => times;

        public void Add(int change, double now, double warmUp)
        {
            var time = now - Math.Max(since, warmUp);
            if (present > 0 && time > 0)
            {
                if (present > times.Length)
                    Array.Resize(ref times, Math.Max(present, 2 * times.Length));
                times[present - 1] += time;
            }

            present += change;
            since = now;
        }

        public Count Copy() =>
            new()
            {
                times = [.. times],
                present = present,
                since = since,
            };

        public void Store(Archive archive)
        {
            since = archive.Number(since);
            times = archive.List(times, archive.Number);
        }
    }
}
