using Spectre.Console;

namespace PureQueue.Cli;

/// <summary>A progress bar on standard error, if that is a terminal.</summary>
internal static class ProgressBar
{
    /// <summary>
    /// Does work that reports the share done. Each report also calls <paramref name="onReport"/>, on its thread.
    /// </summary>
    public static T During<T>(Func<IProgress<double>, T> work, Action? onReport = null) =>
        Console.IsErrorRedirected ? work(new Listener(_ => onReport?.Invoke())) : Drawn(work, onReport);

    private static T Drawn<T>(Func<IProgress<double>, T> work, Action? onReport)
    {
        var console = AnsiConsole.Create(
            new() { Out = new AnsiConsoleOutput(Console.Error), Interactive = InteractionSupport.Yes }
        );
        var bar = console
            .Progress()
            .AutoClear(true)
            .Columns(new ProgressBarColumn(), new PercentageColumn(), new ElapsedTimeColumn());
        return bar.Start(context =>
        {
            var task = context.AddTask("Running", maxValue: 1);
            return work(
                new Listener(share =>
                {
                    // A full bar would count as finished, and its clock would stop.
                    task.Value = Math.Min(share, 0.999);
                    onReport?.Invoke();
                })
            );
        });
    }

    /// <summary>Unlike <see cref="Progress{T}"/>, it calls back at once and on the same thread.</summary>
    private sealed class Listener(Action<double> report) : IProgress<double>
    {
        public void Report(double value) => report(value);
    }
}
