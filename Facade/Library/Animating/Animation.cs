namespace PureQueue;

/// <summary>
/// A stretch of a run, or two side by side, as one page that plays in a browser and needs no network. It is a value.
/// </summary>
public sealed class Animation
{
    internal Animation(Film film) => Films = [film];

    private Animation(ImmutableArray<Film> films, long? followed)
    {
        Films = films;
        Followed = followed;
    }

    internal ImmutableArray<Film> Films { get; }

    internal long? Followed { get; }

    /// <summary>Some steps from a state, each of which goes on from the one before.</summary>
    /// <exception cref="ArgumentException">They do not.</exception>
    /// <exception cref="InputException">There are more than 100,000.</exception>
    public static Animation Of(State start, IEnumerable<Transition> steps)
    {
        ArgumentNullException.ThrowIfNull(start);
        ArgumentNullException.ThrowIfNull(steps);
        using var camera = new Camera(start);
        foreach (var step in steps)
        {
            var goesOn = step.Before.Time >= camera.State.Time && step.Before.Customers == camera.State.Customers;
            Require.All(Require.That(goesOn, nameof(steps), "must each go on from the one before"));
            camera.Add(step);
        }

        return new(camera.Finish(camera.State.Time));
    }

    /// <summary>
    /// This run on the left and another on the right, under one clock. With one seed they have the same customers.
    /// </summary>
    /// <exception cref="ArgumentException">Either is a pair already, or their units of time differ.</exception>
    public Animation Beside(Animation other)
    {
        ArgumentNullException.ThrowIfNull(other);
        Require.All(
            Require.That(Films.Length + other.Films.Length == 2, nameof(other), "would make more than two runs"),
            Require.That(Films[0].Network.SharesUnitWith(other.Films[0].Network), nameof(other), "has another timeUnit")
        );
        return new([Films[0], other.Films[0]], Followed ?? other.Followed);
    }

    /// <summary>This with a heading over its first run.</summary>
    public Animation WithTitle(string title)
    {
        ArgumentNullException.ThrowIfNull(title);
        return new(Films.SetItem(0, Films[0] with { Title = title }), Followed);
    }

    /// <summary>This, opening with the customer of this id followed.</summary>
    public Animation Following(long customer) => new(Films, customer);

    /// <summary>The page.</summary>
    public string ToHtml() => AnimationPage.Render(this);

    /// <summary>Writes the page. It appears whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written.</exception>
    public void Save(string path) => OutputFile.WriteText(path, ToHtml());
}
