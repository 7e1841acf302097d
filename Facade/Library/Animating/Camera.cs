using System.IO.Compression;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace PureQueue;

/// <summary>Makes a <see cref="Film"/>, by noting what each step changed in the state's views.</summary>
internal sealed class Camera : IDisposable
{
    /// <summary>The most nodes that are drawn, and the most pools.</summary>
    public const int MostDrawn = 100;

    private const int MostSteps = 100_000;
    private const int MostMegabytes = 200;

    private static readonly JsonSerializerOptions Options = new(JsonSerializerDefaults.Web)
    {
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
    };

    private readonly MemoryStream reel = new();
    private readonly GZipStream packing;

    private readonly List<NodeLens> nodes = [];
    private readonly Dictionary<int, PoolShot> pools = [];
    private readonly DeadlockLens deadlocks = new();
    private readonly SceneryNotes scenery = new();
    private Gone? gone;
    private int frames;
    private long bytes;

    public Camera(State start)
    {
        State = start;
        packing = new(reel, CompressionLevel.Optimal);
        packing.Write("""{"frames":["""u8);
    }

    /// <summary>The state after the last step.</summary>
    public State State { get; private set; }

    /// <exception cref="InputException">The film would be too long.</exception>
    public void Add(Transition step)
    {
        // The start of a run is its first frame, since there is nothing to show before it.
        if (frames == 0 && step.Cause != Cause.Start)
            Open();
        if (frames > MostSteps)
            throw TooLong(Invariant($"{MostSteps:N0} events"));
        State = step.After;
        scenery.See(step);
        Shoot(EventWording.Of(step), step.Event is not null, step.Happenings);
    }

    public Film Finish(double end)
    {
        if (frames == 0)
            Open();
        packing.Write("""],"scenery":"""u8);
        Write(scenery.Of(State.Network, end, nodes.SelectMany(node => node.Classes)));
        packing.Write("}"u8);
        Dispose();
        return new(State.Network, State.Source, reel.ToArray());
    }

    public void Dispose() => packing.Dispose();

    private void Open() => Shoot(State.Time > 0 ? "The window opens." : "The run starts.", isEvent: false, []);

    private void Shoot(string words, bool isEvent, ImmutableArray<Happening> happenings)
    {
        while (nodes.Count < Math.Min(State.Nodes.Count, MostDrawn))
            nodes.Add(new(nodes.Count));
        foreach (var happening in happenings)
            nodes.ElementAtOrDefault(State.Plan.IndexOf(happening.Customer.Node))?.Count(happening.Kind);

        var frame = new Frame(State.Time, words, isEvent, [.. happenings.Where(IsDeed).Select(DeedOf)])
        {
            Nodes = [.. nodes.Select(node => node.ShootIfChanged(State, isEvent)).OfType<NodeShot>()],
            Pools = ChangedPools(),
            Gone = GoneIfChanged(),
            Deadlock = deadlocks.ShootIfChanged(State, isEvent, happenings),
        };
        packing.Write(frames > 0 ? ","u8 : []);
        Write(frame);
        frames++;
    }

    /// <summary>A JSON writer would flush after each value, and spoil the compression.</summary>
    private void Write<T>(T value)
    {
        var json = JsonSerializer.SerializeToUtf8Bytes(value, Options);
        bytes += json.Length;
        if (bytes > MostMegabytes << 20)
            throw TooLong(Invariant($"{MostMegabytes} MB of frames"));
        packing.Write(json);
    }

    /// <summary>A wrap-up is the server's doing, and its customer is elsewhere by then.</summary>
    private static bool IsDeed(Happening happening) => happening.Kind != HappeningKind.WrappedUp;

    private Deed DeedOf(Happening happening)
    {
        var place = happening.Kind switch
        {
            HappeningKind.Blocked or HappeningKind.Forked => happening.Customer.Node,
            HappeningKind.Baulked or HappeningKind.Lost => Network.Exit,
            HappeningKind.Rejected => happening.Destination ?? Network.Exit,
            _ => happening.Destination ?? happening.Customer.Node,
        };
        var at = State.Plan.DestinationNamed(place);
        return new(happening.Customer.Id, happening.Customer.Part, EventWording.Of(happening), at);
    }

    private List<PoolShot> ChangedPools()
    {
        var shots = State
            .Pools.Take(MostDrawn)
            .Select((pool, index) => new PoolShot(index, pool.InUse, NodeLens.Finite(pool.Size)));
        var changed = shots.Where(shot => shot != pools.GetValueOrDefault(shot.Pool)).ToList();
        foreach (var shot in changed)
            pools[shot.Pool] = shot;
        return changed;
    }

    private Gone? GoneIfChanged()
    {
        var counts = State.Customers;
        var before = gone;
        gone = new(counts.Completed, counts.Arrived - counts.Completed - counts.Present);
        return gone == before ? null : gone;
    }

    private InputException TooLong(string limit) =>
        new(
            $"the animation passes the limit of {limit} at time {Figure.Show(State.Time)}; "
                + "choose a shorter window with --from and --to"
        );
}
