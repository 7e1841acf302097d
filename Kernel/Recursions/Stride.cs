namespace PureQueue;

/// <summary>The stretch of time that is to be swept next, and the date beyond which none will be.</summary>
internal struct Stride(double from, double length, double limit)
{
    // A window is at most this many times as long as the last.
    private const int MostGrowth = 16;

    public double From { readonly get; private set; } = from;

    public readonly double Until => Math.Min(From + length, limit);

    public readonly bool IsOver => From >= limit;

    public void EndAt(double date) => limit = date;

    /// <summary>Something within it must not be reached, so it is searched for by halves.</summary>
    public void Halve()
    {
        limit = Until;
        length = (limit - From) / 2;
        if (Until == limit || Until == From)
            limit = From;
    }

    /// <summary>Goes on to the next stretch, which is to hold so many times as much.</summary>
    public void MoveOn(double growth)
    {
        From = Until;
        length *= Math.Min(growth, MostGrowth);
    }
}
