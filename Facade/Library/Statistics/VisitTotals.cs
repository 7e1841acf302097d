namespace PureQueue;

/// <summary>The sums of one class at one node since the warm-up.</summary>
internal sealed class VisitTotals
{
    public long Served;
    public long Rejected;
    public long Baulked;
    public long Reneged;
    public long Unfinished;

    /// <summary>Those served within the target wait.</summary>
    public long Within;

    // The times of those served.
    public double Wait;
    public double Service;
    public double Blocked;
    public Histogram Waits;

    // The numbers waiting and holding a server, integrated over time.
    public double WaitingArea;
    public double HeldArea;

    public static VisitTotals Sum(IEnumerable<VisitTotals?> parts)
    {
        var sum = new VisitTotals();
        foreach (var part in parts.OfType<VisitTotals>())
        {
            sum.Served += part.Served;
            sum.Rejected += part.Rejected;
            sum.Baulked += part.Baulked;
            sum.Reneged += part.Reneged;
            sum.Unfinished += part.Unfinished;
            sum.Within += part.Within;
            sum.Wait += part.Wait;
            sum.Service += part.Service;
            sum.Blocked += part.Blocked;
            sum.Waits.Add(part.Waits);
            sum.WaitingArea += part.WaitingArea;
            sum.HeldArea += part.HeldArea;
        }

        return sum;
    }

    /// <summary>Counts the visit of a record, if that ends it.</summary>
    public void Add(in Note note, double? targetWait)
    {
        switch (note.Kind)
        {
            case HappeningKind.Released:
                AddServed(note.Stint!, note.ServiceEnd, note.Date, targetWait);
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

    public VisitTotals Copy()
    {
        var copy = (VisitTotals)MemberwiseClone();
        copy.Waits = Waits.Copy();
        return copy;
    }

    public VisitTotals Store(Archive archive)
    {
        Served = archive.Count(Served);
        Within = archive.Count(Within);
        Rejected = archive.Count(Rejected);
        Baulked = archive.Count(Baulked);
        Reneged = archive.Count(Reneged);
        Wait = archive.Number(Wait);
        Service = archive.Number(Service);
        Blocked = archive.Number(Blocked);
        WaitingArea = archive.Number(WaitingArea);
        HeldArea = archive.Number(HeldArea);
        Waits.Store(archive);
        return this;
    }

    private void AddServed(Stint stint, double serviceEnd, double now, double? targetWait)
    {
        var earlier = stint.Visit.Interruptions;
        var wait = stint.Start - stint.Visit.WaitingSince + earlier.Waited;
        Served++;
        Wait += wait;
        Waits.Add(wait);
        Service += serviceEnd - stint.Start + earlier.Served;
        Blocked += now - serviceEnd;
        if (wait <= targetWait)
            Within++;
    }
}
