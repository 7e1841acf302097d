namespace PureQueue.Cli;

/// <summary>A result, which may be only what there was when the work was interrupted.</summary>
internal sealed record Salvaged<T>(T Result, bool IsInterrupted);

internal static class Salvaged
{
    /// <exception cref="OperationCanceledException">It was interrupted before it had anything.</exception>
    public static Salvaged<T> From<T>(Func<T> run, Func<T?> soFar)
        where T : class
    {
        try
        {
            return new(run(), IsInterrupted: false);
        }
        catch (OperationCanceledException)
        {
            if (soFar() is { } result)
                return new(result, IsInterrupted: true);
            throw;
        }
    }
}
