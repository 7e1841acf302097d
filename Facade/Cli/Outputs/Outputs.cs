namespace PureQueue.Cli;

/// <summary>
/// All that a command writes. Each output is checked before the work begins, and is finished whatever becomes of the
/// others.
/// </summary>
internal sealed class Outputs : IDisposable
{
    // A pipe is opened only once, since closing it ends its reader.
    private readonly Dictionary<string, OutputFile> streams = [];
    private readonly HashSet<string> failures = [];

    private Outputs() { }

    /// <summary>Refuses any output that cannot be written, or that would overwrite something else.</summary>
    /// <param name="paths">The outputs; null for one that is not wanted.</param>
    /// <param name="inputs">The files that the command reads.</param>
    public static Outputs Open(string?[] paths, string?[] inputs)
    {
        Overlaps.Refuse(paths, inputs);
        var outputs = new Outputs();
        foreach (var path in paths.OfType<string>().Distinct())
            outputs.Check(path);
        return outputs;
    }

    /// <summary>Whether it is a pipe, a device or a standard stream, and not a file.</summary>
    public bool IsStream(string path) => streams.ContainsKey(path);

    /// <summary>An output, which is the caller's to finish and dispose.</summary>
    public OutputFile Begin(string path) => path != OutputPath.Nowhere && IsStream(path) ? streams[path] : new(path);

    /// <summary>Writes and finishes an output, if it is wanted.</summary>
    public void Write(string? path, Action<OutputFile> write)
    {
        if (path is null)
            return;
        Attempt(() =>
        {
            using var file = Begin(path);
            write(file);
        });
    }

    public void Write(string? path, Func<string> text) => Write(path, file => file.Commit(text()));

    /// <summary>Does some writing. A failure is told of, and shows in the exit code.</summary>
    public void Attempt(Action write)
    {
        try
        {
            write();
        }
        catch (Exception e) when (e is OutputException or InputException)
        {
            Fail(e);
        }
    }

    public void Fail(Exception failure)
    {
        if (failures.Add(failure.Message))
            Terminal.Tell(failure.Message);
    }

    public bool HasFailed => failures.Count > 0;

    public ExitCode CodeFor(bool isInterrupted)
    {
        if (HasFailed)
            return ExitCode.Failed;
        return isInterrupted ? ExitCode.Interrupted : ExitCode.Done;
    }

    public void Dispose()
    {
        foreach (var stream in streams.Values)
            stream.Dispose();
    }

    private void Check(string path)
    {
        var file = new OutputFile(path);
        if (file.Location is not null)
        {
            file.Dispose();
            return;
        }

        streams[path] = file;
        if (OutputPath.IsStandardOutput(path))
            Terminal.LeaveStandardOutput();
    }
}
