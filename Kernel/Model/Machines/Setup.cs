namespace PureQueue;

/// <summary>The time for which a server makes ready for a customer, who has it but is not yet being served.</summary>
public sealed record Setup
{
    private Setup(Distribution time) => Time = time;

    /// <summary>How long it takes.</summary>
    public Distribution Time { get; }

    /// <summary>The times that replace it after a customer of each of these classes.</summary>
    public ImmutableArray<(string Class, Distribution Time)> From => Overrides.Items;

    /// <summary>How long a server must have had nobody for it to apply; null if it goes by a change of class.</summary>
    public double? AfterIdle { get; private init; }

    private Seq<(string Class, Distribution Time)> Overrides { get; init; }

    /// <summary>A set-up whenever the server's last customer was of another class, or it has had none.</summary>
    public static Setup Of(Distribution time)
    {
        ArgumentNullException.ThrowIfNull(time);
        return Require.Valid(new Setup(time), Require.Drawable(time));
    }

    /// <summary>This set-up with another time after a customer of this class.</summary>
    public Setup WithFrom(string className, Distribution from) => WithFrom([(className, from)]);

    /// <summary>
    /// This set-up as a cold start: it applies when the server has had nobody for this long, or was never used. With 0,
    /// that is after any idle spell.
    /// </summary>
    public Setup WithAfterIdle(double afterIdle) =>
        Require.Valid(this with { AfterIdle = afterIdle }, Require.NonNegative(afterIdle));

    /// <summary>The set-up as a model file has it.</summary>
    public override string ToString() => Describe().ToString();

    internal Setup WithFrom(IReadOnlyCollection<(string Class, Distribution Time)> times)
    {
        foreach (var (className, from) in times)
        {
            ArgumentNullException.ThrowIfNull(from);
            Require.All(Require.Name(className), Require.Drawable(from));
        }

        var kept = Overrides.ExceptBy(times.Select(each => each.Class), each => each.Class);
        return this with { Overrides = kept.Concat(times).ToSeq() };
    }

    internal Spec Describe() =>
        new(
            null,
            ("time", Time),
            ("from", Overrides.Count == 0 ? null : Spec.Map(Overrides)),
            ("afterIdle", AfterIdle)
        );
}
