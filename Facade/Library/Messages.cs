namespace PureQueue;

/// <summary>
/// Errors and wording for the tool and the cluster, which see none of the kernel's internals but report as it does.
/// </summary>
internal static class Messages
{
    public static InputException BadInput(string message, string? file = null) => new(message, file);

    public static SimulationException FailedRun(string message) => new(message);

    /// <summary>A line for each bad argument, if the exception is a refusal of the library's.</summary>
    public static IEnumerable<string>? BadArguments(Exception exception) =>
        (exception as BadArgumentsException)?.Faults.Select(fault => $"{fault.Name} {fault.Message}");

    /// <inheritdoc cref="Spelling.Unknown"/>
    public static string Unknown(string kind, string name, IEnumerable<string> known) =>
        Spelling.Unknown(kind, name, known);

    /// <inheritdoc cref="Spelling.Shorten"/>
    public static string Shorten(string text) => Spelling.Shorten(text);

    /// <inheritdoc cref="Spec.Keyword"/>
    public static string Keyword(Enum value) => Spec.Keyword(value);
}
