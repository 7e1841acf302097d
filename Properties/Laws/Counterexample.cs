using System.Text;

namespace PureQueue.Properties;

/// <summary>A trial on which a law is broken.</summary>
public sealed class Counterexample
{
    internal Counterexample(Law law, Trial trial, Exception? error)
    {
        Law = law;
        Trial = trial;
        Error = error;
    }

    /// <summary>The law.</summary>
    public Law Law { get; }

    /// <summary>The model, the seed, and the number of events up to the breach.</summary>
    public Trial Trial { get; }

    /// <summary>What the law or the run threw, if that is how it failed.</summary>
    public Exception? Error { get; }

    /// <summary>Writes the model as a file that <c>pureq run</c> accepts. It appears whole or not at all.</summary>
    /// <exception cref="InputException">The path cannot be written, or the model has functions.</exception>
    public void SaveModel(string path) => ModelFile.Write(Trial.Network, path);

    /// <summary>Writes the run up to the breach as a trace that <c>pureq replay</c> accepts.</summary>
    public void SaveTrace(string path)
    {
        using var trace = new TraceFile(path);
        var run = new Simulation(
            Trial.Network,
            new SimulationOptions { Source = Trial.Source, KeepRecords = false },
            trace
        );
        try
        {
            for (var i = 0; i < Trial.Events && double.IsFinite(run.State.NextDate); i++)
                run.Step();
        }
        catch (SimulationException) when (Error is SimulationException)
        {
            // The failure is the breach, and the trace leads up to it.
        }

        trace.Finish();
    }

    /// <summary>The law, the model as a file, the seed, and the events up to the breach.</summary>
    public override string ToString()
    {
        var text = new StringBuilder($"Refuted: {Law.Name}\n");
        if (Error is not null)
            text.Append(CultureInfo.InvariantCulture, $"It threw {Error.GetType().Name}: {Error.Message}\n");
        text.Append(
            CultureInfo.InvariantCulture,
            $"Model:\n{Model()}Seed: {Trial.Source.Seed}{(Trial.Source.IsCiw ? " (--compat ciw)" : "")}\n"
        );
        if (Trial.Source.Replication != 0)
            text.Append(CultureInfo.InvariantCulture, $"Replication: {Trial.Source.Replication}\n");
        AppendEvents(text, "Events:", () => Trial);
        if (Law.Change is { } change)
            AppendEvents(text, "Events in the changed model:", () => Trial with { Network = change(Trial.Network) });
        return text.ToString();
    }

    private static void AppendEvents(StringBuilder text, string heading, Func<Trial> trial)
    {
        text.Append(heading).Append('\n');
        try
        {
            foreach (var step in History.Unfold(trial()))
                text.Append("  ").Append(step).Append('\n');
        }
        catch (Exception e) when (e is not OutOfMemoryException)
        {
            text.Append("  then: ").Append(e.Message).Append('\n');
        }
    }

    private string Model()
    {
        try
        {
            return ModelFile.ToJson(Trial.Network);
        }
        catch (InputException)
        {
            return $"{Trial.Network}, which has functions\n";
        }
    }
}
