namespace PureQueue;

/// <summary>What works out a run of which only the figures are wanted. The figures are the same with either.</summary>
public enum Engine
{
    /// <summary>A <see cref="Recursion"/> where one applies, and otherwise the kernel's transitions.</summary>
    Auto,

    /// <summary>The kernel's transitions, event by event.</summary>
    Kernel,
}

/// <summary>A model that is checked and compiled once, for any number of runs on any threads.</summary>
internal sealed class CompiledModel
{
    // A window holds nothing between two leaps, so the runs of a thread can take turns with one.
    [ThreadStatic]
    private static WeakReference<Window>? lastWindow;

    private readonly Plan plan;

    // Null if the runs are left to the transitions.
    private readonly Sections? sections;

    /// <exception cref="InputException">The network has errors.</exception>
    public CompiledModel(Network network, Stop stop, SimulationOptions options, Engine engine)
    {
        plan = new(network, options.Source, options.Log, options.MaxPresent);
        var needsEvents = options is not { Source.IsCiw: false, Log: null, Tracker: null } || stop.Predicates.Count > 0;
        if (engine == Engine.Auto && !needsEvents && new Sections(plan) is { Obstacle: null } cut)
            sections = cut;
    }

    /// <summary>It is held weakly, so that the memory of a large run is not kept for good.</summary>
    private static Window WindowOfThread
    {
        get
        {
            if (lastWindow is not null && lastWindow.TryGetTarget(out var window))
                return window;
            window = new();
            lastWindow = new(window);
            return window;
        }
    }

    /// <summary>
    /// A run at time 0, for this thread. Unless it keeps records, only its figures may be shown, and never its state.
    /// </summary>
    /// <param name="options">
    /// Those that the model was compiled with, but for the seed, the warm-up and the records.
    /// </param>
    /// <param name="course">What follows the run over time, if anything.</param>
    public Simulation Start(SimulationOptions options, CourseRecorder? course = null)
    {
        var unstarted = RunSoFar.From(State.Unstarted(plan.WithSource(options.Source)), options);
        var run = new Simulation(unstarted, course is null ? [] : [course]);
        run.Loop.Perform(Move.Start);
        if (sections is not null && !options.KeepRecords)
            run.Loop.Shortcut = new Leaps(sections, WindowOfThread, new WindowFold(run.Statistics, course));
        return run;
    }
}
