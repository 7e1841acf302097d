namespace PureQueue;

/// <summary>
/// Works out who leaves the stations of a <see cref="Section"/>, once all who come to its first are known.
/// </summary>
internal abstract class SectionRecursion(Section section, Station[] stations)
{
    public Section Section => section;

    public Station First => stations[0];

    public Station Last => stations[^1];

    [MethodImpl(Compiled.Hot)]
    public void Sweep()
    {
        var newcomers = First.Newcomers;
        First.Keys.ClearAndTrim();
        var listed = First.Keys.Next(newcomers.Length);
        for (var i = 0; i < listed.Length; i++)
            listed[i] = newcomers[i].Key;
        foreach (var station in stations)
            Station.DrawAhead(station.Plan.CommonService, listed, ref station.Works);
        if (section.HasPatience)
            Station.DrawAhead(First.Plan.CommonPatience, listed, ref First.Patiences);
        Serve();
        foreach (var station in stations)
            station.NoteEvents();
    }

    protected abstract void Serve();
}
