namespace PureQueue;

/// <summary>Something wrong with a model or a file, with where it is and what to do about it.</summary>
public sealed record Problem
{
    internal Problem(string path, string message, bool isWarning = false)
    {
        Path = path;
        Message = message;
        IsWarning = isWarning;
    }

    /// <summary>Where in the model it is, such as <c>nodes[Desk].routing</c>; empty if it concerns the whole.</summary>
    public string Path { get; }

    /// <summary>What is wrong, and the remedy.</summary>
    public string Message { get; }

    /// <summary>Whether the model can run all the same.</summary>
    public bool IsWarning { get; }

    /// <summary>The file, if there is one.</summary>
    public string? File { get; internal init; }

    /// <summary>The line of that file, from 1.</summary>
    public int? Line { get; internal init; }

    /// <summary>
    /// One line, such as <c>clinic.yaml:7: nodes[Desk].routing: no node "Wrad"; did you mean "Ward"?</c>
    /// </summary>
    public override string ToString()
    {
        var place = Line is null ? File : Invariant($"{File}:{Line}");
        string?[] parts = [place, IsWarning ? "warning" : null, Path, Message];
        return string.Join(": ", parts.Where(part => !string.IsNullOrEmpty(part)));
    }
}

/// <summary>A model, log, snapshot or trace cannot be used. Nothing has run.</summary>
public sealed class InputException : Exception
{
    internal InputException(IEnumerable<Problem> problems) => Problems = [.. problems];

    internal InputException(string message, string? file = null, int? line = null)
        : this([new Problem("", message) { File = file, Line = line }]) { }

    /// <summary>Everything that is wrong.</summary>
    public ImmutableArray<Problem> Problems { get; }

    /// <summary>The problems, one to a line.</summary>
    public override string Message => string.Join('\n', Problems);
}

/// <summary>
/// A run cannot go on: a draw was negative, a limit was reached, or a replay diverged. The state before that event is
/// still valid.
/// </summary>
public sealed class SimulationException : Exception
{
    internal SimulationException(string message)
        : base(message) { }

    internal static SimulationException At(double time, string node, FormattableString message) =>
        new(Invariant($"at time {time}, node \"{node}\": {Invariant(message)}"));
}
