namespace PureQueue;

/// <summary>A date, a time of day or a duration as it is written, before the order of day and month is known.</summary>
/// <param name="Date">The date, if there is one.</param>
/// <param name="Clock">The time of day, or the duration, in ticks.</param>
/// <param name="Offset">The ticks by which the time is ahead of UTC, if it says.</param>
/// <param name="LacksSeconds">Whether the time has hours and minutes only.</param>
internal readonly record struct Stamp(WrittenDate Date, long Clock, long? Offset, bool LacksSeconds)
{
    public bool HasDate => Date.HasNumbers;

    /// <inheritdoc cref="WrittenDate.NeedsOrder"/>
    public bool NeedsOrder => Date.NeedsOrder;

    /// <inheritdoc cref="WrittenDate.OnlyOrder"/>
    public DateOrder? Order => Date.OnlyOrder;

    public bool IsAmbiguous => Date.IsAmbiguous;

    /// <summary>
    /// Reads numbers and words of a date, then a clock, then AM or PM and an offset. It is null for anything else, such
    /// as a plain number.
    /// </summary>
    public static Stamp? Read(ReadOnlySpan<char> text) => new StampReader(text).Read();

    /// <summary>The ticks of the local date and time, or null if there is no such date.</summary>
    public long? LocalTicks(DateOrder order) => HasDate ? Date.Ticks(order) + Clock : Clock;

    public long? UtcTicks(DateOrder order) => LocalTicks(order) - (Offset ?? 0);
}
