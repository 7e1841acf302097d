using System.Threading.Channels;

namespace PureQueue;

/// <summary>
/// Tasks that are given back as they end. Unlike Task.WhenAny, that takes no longer when there are many.
/// </summary>
internal sealed class TasksUnderWay<T>
{
    private readonly Channel<Task<T>> ended = Channel.CreateUnbounded<Task<T>>();

    public int Count { get; private set; }

    public void Add(Task<T> task)
    {
        Count++;
        _ = task.ContinueWith(
            ended.Writer.TryWrite,
            CancellationToken.None,
            TaskContinuationOptions.ExecuteSynchronously,
            TaskScheduler.Default
        );
    }

    /// <summary>Waits for a task to end, in whatever way.</summary>
    public async ValueTask<Task<T>> NextEndedAsync()
    {
        var task = await ended.Reader.ReadAsync();
        Count--;
        return task;
    }
}
