namespace PureQueue;

/// <summary>
/// Works out who leaves the stations of a <see cref="Section"/>, once all who come to its first are known.
/// </summary>
internal abstract class SectionRecursion(Section section, Station[] stations)
{
    private Buffer<ulong> keys;

    public Section Section => section;

    public Station First => stations[0];

    public Station Last => stations[^1];

    [MethodImpl(Compiled.Hot)]
    public void Sweep()
    {
        var newcomers = First.Newcomers;
        keys.ClearAndTrim();
        var listed = keys.Next(newcomers.Length);
        for (var i = 0; i < listed.Length; i++)
            listed[i] = newcomers[i].Key;
        foreach (var station in stations)
            station.DrawAhead(listed);
        Serve();
        foreach (var station in stations)
            station.NoteEvents();
    }

    protected abstract void Serve();
}
