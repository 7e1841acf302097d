namespace PureQueue.Cli;

/// <summary>A result, which may be only what there was when the work was interrupted or its folder failed.</summary>
internal sealed record Salvaged<T>(T Result, bool IsInterrupted, OutputException? Failure = null);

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
        catch (Exception e) when (e is OperationCanceledException or OutputException)
        {
            if (soFar() is { } result)
                return new(result, IsInterrupted: true, e as OutputException);
            throw;
        }
    }
}
