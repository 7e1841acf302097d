namespace PureQueue;

/// <summary>The sums of one class's times in the system since the warm-up.</summary>
internal sealed class JourneyTotals
{
    public long Completed;
    public double Time;
    public Histogram Times;

    /// <summary>Whether customers completed within the target time.</summary>
    public Verdicts InTarget;

    public static JourneyTotals Sum(IEnumerable<JourneyTotals> parts)
    {
        var sum = new JourneyTotals();
        foreach (var part in parts)
        {
            sum.Completed += part.Completed;
            sum.Time += part.Time;
            sum.Times.Add(part.Times);
            sum.InTarget.Add(part.InTarget);
        }

        return sum;
    }

    /// <summary>Counts a customer's last record, or a note of someone present.</summary>
    public void Add<TNote>(TNote note, Gauges gauges)
        where TNote : struct, INote
    {
        var born = note.Born;
        var time = note.Date - born;
        var completes = note.Kind is HappeningKind.Released or HappeningKind.Interrupted;
        if (completes && gauges.Counts(born, note.Date))
        {
            Completed++;
            Time += time;
            Times.Add(time);
        }

        if (gauges.TargetTimeInSystem is not { } target)
            return;
        var isInTime = gauges.IsWithin(time, target, note.Date);
        if ((note.IsRecord || !isInTime) && gauges.Counts(born, Math.Min(note.Date, born + target)))
            InTarget.Add(completes && isInTime);
    }

    public JourneyTotals Copy() =>
        new()
        {
            Completed = Completed,
            Time = Time,
            Times = Times.Share(),
            InTarget = InTarget,
        };

    public void Store(Archive archive)
    {
        Completed = archive.Count(Completed);
        Time = archive.Number(Time);
        if (archive.Version == 1)
            return;
        Times.Store(archive);
        InTarget.Store(archive);
    }
}
