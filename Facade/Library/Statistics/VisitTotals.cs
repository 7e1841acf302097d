using System.Runtime.CompilerServices;

namespace PureQueue;

/// <summary>The sums of one class at one node since the warm-up, or of one period of them.</summary>
internal sealed class VisitTotals
{
    public long Served;
    public long Rejected;
    public long Baulked;
    public long Reneged;
    public long Unfinished;

    /// <summary>The services released within the span, whichever visits count.</summary>
    public long Releases;

    /// <summary>Whether visits were served within the target wait.</summary>
    public Verdicts InTarget;

    /// <summary>Whether visits had to wait, or were lost, on entering.</summary>
    public Verdicts Waited;

    // The times of those served.
    public double Wait;
    public double Service;
    public double Blocked;
    public Histogram Waits;

    // The numbers waiting and holding a server, integrated over time.
    public double WaitingArea;
    public double HeldArea;

    /// <summary>The time that servers spent on other things than serving.</summary>
    public ByActivity<double> Activities;

    /// <summary>Those served, less the batches that they made up. Each of a batch of n adds 1 - 1/n.</summary>
    public double BeyondBatches;

    public long Lost => Rejected + Baulked + Reneged;

    /// <summary>The time for which servers were busy.</summary>
    public double Busy => HeldArea - TimeOn(Activity.None) + TimeOn(Activity.Setup) + TimeOn(Activity.WrapUp);

    public double TimeOn(Activity activity) => Activities[(int)activity];

    public static VisitTotals Sum(IEnumerable<VisitTotals> parts)
    {
        var sum = new VisitTotals();
        foreach (var part in parts)
        {
            sum.Served += part.Served;
            sum.Rejected += part.Rejected;
            sum.Baulked += part.Baulked;
            sum.Reneged += part.Reneged;
            sum.Unfinished += part.Unfinished;
            sum.Releases += part.Releases;
            sum.InTarget.Add(part.InTarget);
            sum.Waited.Add(part.Waited);
            sum.Wait += part.Wait;
            sum.Service += part.Service;
            sum.Blocked += part.Blocked;
            sum.Waits.Add(part.Waits);
            sum.WaitingArea += part.WaitingArea;
            sum.HeldArea += part.HeldArea;
            sum.BeyondBatches += part.BeyondBatches;
            for (var activity = 0; activity < ByActivity<double>.Count; activity++)
                sum.Activities[activity] += part.Activities[activity];
        }

        return sum;
    }

    /// <summary>Counts what a record tells of its visit, or what a note of someone present does.</summary>
    public void Add<TNote>(TNote note, Gauges gauges)
        where TNote : struct, INote
    {
        var earlier = note.Interruptions;
        var wait = note.WaitEnd - note.WaitingSince;
        if (earlier.Count > 0)
        {
            wait += earlier.Waited;
        }
        else if (note.Arrival >= gauges.WarmUp)
        {
            // Only a visit's first note can tell how it was received.
            Waited.Add(!note.HasStarted || !gauges.IsWithin(wait, 0, note.WaitEnd));
        }

        if (gauges.TargetWait is { } target)
            Judge(note, wait, target, gauges);
        if (note.IsRecord && gauges.Counts(note.Arrival, note.Date))
            AddEnding(note, wait, earlier.Served);
        if (!note.IsRecord && (note.Arrival >= gauges.WarmUp || !gauges.IsFromRelease1))
            Unfinished++;
    }

    public VisitTotals Copy()
    {
        var waits = Waits.Share();
        var copy = (VisitTotals)MemberwiseClone();
        copy.Waits = waits;
        return copy;
    }

    public VisitTotals Store(Archive archive)
    {
        Served = archive.Count(Served);
        InTarget.Hits = archive.Count(InTarget.Hits);
        Rejected = archive.Count(Rejected);
        Baulked = archive.Count(Baulked);
        Reneged = archive.Count(Reneged);
        Wait = archive.Number(Wait);
        Service = archive.Number(Service);
        Blocked = archive.Number(Blocked);
        WaitingArea = archive.Number(WaitingArea);
        HeldArea = archive.Number(HeldArea);
        Waits.Store(archive);
        if (archive.Version == 1)
        {
            Releases = Served;
            InTarget.Known = Served + Lost;
            return this;
        }

        Releases = archive.Count(Releases);
        InTarget.Known = archive.Count(InTarget.Known);
        Waited.Store(archive);
        BeyondBatches = archive.Number(BeyondBatches);
        foreach (ref var time in Activities)
            time = archive.Number(time);
        return this;
    }

    // As a call, it would have to copy the note.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void AddEnding<TNote>(TNote note, double wait, double earlierService)
        where TNote : struct, INote
    {
        switch (note.Kind)
        {
            case HappeningKind.Released:
                Served++;
                if (note.BatchSize > 1)
                    BeyondBatches += 1 - 1.0 / note.BatchSize;
                Wait += wait;
                Waits.Add(wait);
                Service += note.ServiceEnd - note.WaitEnd + earlierService;
                Blocked += note.Date - note.ServiceEnd;
                break;
            case HappeningKind.Rejected:
                Rejected++;
                break;
            case HappeningKind.Baulked:
                Baulked++;
                break;
            case HappeningKind.Reneged:
                Reneged++;
                break;
        }
    }

    /// <summary>
    /// A visit counts from the date at which its outcome was known: when its wait ended, or passed the target. Counting
    /// by any other date would favour hits or misses at the ends of the span.
    /// </summary>
    public void Judge<TNote>(TNote note, double wait, double target, Gauges gauges)
        where TNote : struct, INote
    {
        var waitEnd = note.WaitEnd;
        if (note.Kind == HappeningKind.Interrupted || (gauges.IsFromRelease1 && !note.IsRecord))
            return;
        if (
            note.Kind == HappeningKind.Reneged
            && gauges.ShortWait is { } brief
            && gauges.IsWithin(wait, brief, waitEnd)
        )
            return;
        var surelyMissed = Math.Max(target, gauges.ShortWait ?? 0);
        if (note.Kind == HappeningKind.Entered && gauges.IsWithin(wait, surelyMissed, waitEnd))
            return;
        var knownAt = waitEnd - Math.Max(0, wait - surelyMissed);
        if (gauges.Counts(note.Arrival, knownAt))
            InTarget.Add(note.HasStarted && gauges.IsWithin(wait, target, waitEnd));
    }
}

/// <summary>A value for each <see cref="Activity"/>.</summary>
[InlineArray(Count)]
internal struct ByActivity<T>
{
    public const int Count = (int)Activity.None + 1;

    private T first;
}
