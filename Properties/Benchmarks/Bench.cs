using System.Text.Json.Nodes;

namespace PureQueue.Benchmarks;

/// <summary>What a process printed and used.</summary>
internal sealed record Usage(string Output, double Cpu, double Wall, long Peak)
{
    public double[] Numbers =>
        [.. Output.Split(' ').Select(number => double.Parse(number, CultureInfo.InvariantCulture))];

    /// <summary>For a run of the tool: the visits that ended, for each second of processor time.</summary>
    public double Rate =>
        JsonNode.Parse(Output)!["nodes"]!.AsArray().Sum(node => (double)node!["served"]! + (double)node["reneged"]!)
        / Cpu;
}

/// <summary>Publishes the tool, and runs each measurement as a process of its own.</summary>
internal sealed class Bench : IDisposable
{
    private readonly string scratch = Directory.CreateTempSubdirectory("pureq-bench-").FullName;

    public Bench(bool isQuick)
    {
        (Scale, Rounds) = isQuick ? (0.002, 1) : (1, 3);
        Run(
            "dotnet",
            "publish",
            Path.Join(Root, "Facade/Cli"),
            "-c",
            "Release",
            "-o",
            Path.Join(Root, "artifacts/pureq"),
            "--disable-build-servers"
        );
    }

    public static string Root { get; } = Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "../../../../.."));

    public static string Tool => Path.Join(Root, "artifacts/pureq/pureq");

    /// <summary>The share of their full length that runs have.</summary>
    public double Scale { get; }

    public int Rounds { get; }

    public static string Workload(string name) =>
        Directory.GetFiles(Path.Join(Root, "Properties/Benchmarks/Workloads"), name + ".*").Single();

    public static Usage Self(params object[] arguments) => Run(Environment.ProcessPath!, arguments);

    public static Process Start(string program, params object[] arguments) =>
        Process.Start(
            new ProcessStartInfo(program, arguments.Select(word => Invariant($"{word}")))
            {
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    /// <exception cref="IOException">The program failed.</exception>
    public static Usage Run(string program, params object[] arguments)
    {
        var wall = Stopwatch.StartNew();
        using var process = Start(program, arguments);
        var (output, errors, cpu, peak) = (
            process.StandardOutput.ReadToEndAsync(),
            process.StandardError.ReadToEndAsync(),
            0.01,
            0L
        );
        while (!process.WaitForExit(10))
        {
            try
            {
                process.Refresh();
                (cpu, peak) = (
                    Math.Max(cpu, process.TotalProcessorTime.TotalSeconds),
                    Math.Max(peak, process.PeakWorkingSet64)
                );
            }
            catch (Exception e) when (e is InvalidOperationException or System.ComponentModel.Win32Exception)
            {
                // It has just ended, and the last reading stands.
            }
        }

        return process.ExitCode == 0
            ? new(output.Result, cpu, wall.Elapsed.TotalSeconds, peak)
            : throw new IOException($"{program} failed: {errors.Result}{output.Result}");
    }

    public string Scratch(string name) => Path.Join(scratch, name);

    public Usage Simulate(string model, double horizon, params string[] more) =>
        Run(Tool, ["run", model, "--until", horizon * Scale, "--json", .. more]);

    /// <summary>The median of each figure over the rounds. The figures of one round are taken in turn, so their ratios share the machine's mood.</summary>
    public double[] Medians(Func<double[]> round)
    {
        var rounds = Enumerable.Range(0, Rounds).Select(_ => round()).ToList();
        return [.. rounds[0].Select((_, i) => rounds.Select(figures => figures[i]).Order().ElementAt(Rounds / 2))];
    }

    public void Dispose() => Directory.Delete(scratch, recursive: true);
}
