using System.Threading.Channels;

namespace PureQueue;

/// <summary>
/// Tasks that are given back as they end. Unlike Task.WhenAny, that takes no longer when there are many.
/// </summary>
internal sealed class TasksUnderWay
{
    private readonly Channel<Task> ended = Channel.CreateUnbounded<Task>();

    public int Count { get; private set; }

    public void Add(Task task)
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
    public async ValueTask<Task> NextEndedAsync()
    {
        var task = await ended.Reader.ReadAsync();
        Count--;
        return task;
    }
}
