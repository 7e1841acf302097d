using System.ComponentModel;
using System.Text.Json.Nodes;

namespace PureQueue.Benchmarks;

/// <summary>What a process printed and used.</summary>
internal sealed record Usage(string Output, double CpuSeconds, double WallSeconds, long PeakBytes)
{
    public double[] Numbers =>
        [.. Output.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    /// <summary>For a run of the tool: the visits that ended, for each second of processor time.</summary>
    public double Rate
    {
        get
        {
            var nodes = JsonNode.Parse(Output)!["nodes"]!.AsArray();
            return nodes.Sum(node => (double)node!["served"]! + (double)node["reneged"]!) / CpuSeconds;
        }
    }
}

/// <summary>Runs each measurement as a process of its own, for some rounds.</summary>
internal sealed class Bench(bool isQuick) : IDisposable
{
    private const int PollMilliseconds = 10;

    private readonly string scratch = Directory.CreateTempSubdirectory("pureq-bench-").FullName;

    public static string Root { get; } = Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "../../../../.."));

    /// <summary>Where the working tree's tool is published.</summary>
    public static string Tool => Path.Join(Root, "artifacts/pureq/pureq");

    /// <summary>The share of their full length that runs have.</summary>
    public double Scale { get; } = isQuick ? 0.002 : 1;

    public static void Publish(string source, string folder) =>
        Run(
            "dotnet",
            "publish",
            Path.Join(source, "Facade/Cli"),
            "-c",
            "Release",
            "-o",
            folder,
            "--disable-build-servers"
        );

    public static Usage Self(params object[] arguments) => Run(Environment.ProcessPath!, arguments);

    public static Process Start(string program, params object[] arguments)
    {
        var words = arguments.Select(word => Invariant($"{word}"));
        var start = new ProcessStartInfo(program, words)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        return Process.Start(start)!;
    }

    /// <exception cref="IOException">The program failed.</exception>
    public static Usage Run(string program, params object[] arguments)
    {
        var wall = Stopwatch.StartNew();
        using var process = Start(program, arguments);
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        var cpuSeconds = PollMilliseconds / 1000.0;
        var peakBytes = 0L;
        while (!process.WaitForExit(PollMilliseconds))
        {
            try
            {
                process.Refresh();
                cpuSeconds = Math.Max(cpuSeconds, process.TotalProcessorTime.TotalSeconds);
                peakBytes = Math.Max(peakBytes, process.PeakWorkingSet64);
            }
            catch (Exception e) when (e is InvalidOperationException or Win32Exception)
            {
                // It has just ended, and the last reading stands.
            }
        }

        if (process.ExitCode != 0)
            throw new IOException($"{program} failed: {errors.Result}{output.Result}");
        return new(output.Result, cpuSeconds, wall.Elapsed.TotalSeconds, peakBytes);
    }

    public string Scratch(string name) => Path.Join(scratch, name);

    public Usage Simulate(string tool, Workload workload, params string[] more) =>
        Run(tool, ["run", workload.Path, "--until", workload.Horizon * Scale, "--json", .. more]);

    /// <summary>The same by the transitions. Saving a run makes every release use them.</summary>
    public Usage SimulateEvents(string tool, Workload workload) =>
        Simulate(tool, workload, "--save", Scratch("run.snapshot"));

    /// <summary>The figures of one round are taken in turn, so their ratios share the machine's mood.</summary>
    public Rounds<T> Repeat<T>(Func<T> round) => new([.. Enumerable.Range(0, isQuick ? 1 : 3).Select(_ => round())]);

    public double Median(Func<double> round) => Repeat(round).Median(figure => figure);

    public void Dispose() => Directory.Delete(scratch, recursive: true);
}

/// <summary>What each round of a measurement gave.</summary>
internal sealed class Rounds<T>(List<T> rounds)
{
    public double Median(Func<T, double> figure) => rounds.Select(figure).Order().ElementAt(rounds.Count / 2);
}
