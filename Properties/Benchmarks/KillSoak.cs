using System.Net;
using System.Net.Sockets;

namespace PureQueue.Benchmarks;

/// <summary>
/// Kills runs, experiments, searches and workers at random moments, and holds each result to the unbroken one.
/// </summary>
internal sealed class KillSoak(Bench bench)
{
    private const int KillsToEachWorker = 10;

    private readonly Random random = new(Seed: 0);
    private readonly Dictionary<string, Result> unbroken = [];

    private string Folder => bench.Scratch("killed");

    public int Run(int kills)
    {
        Job[] jobs = [Simulating("csv"), Simulating("csv.gz"), Experimenting(), Searching()];
        var faults = 0;
        for (var kill = 0; kill < kills; kill++)
        {
            var isWorker = kill % KillsToEachWorker == KillsToEachWorker - 1;
            var job = isWorker ? Experimenting() : jobs[kill % jobs.Length];
            if (!unbroken.TryGetValue(job.Name, out var expected))
                unbroken[job.Name] = expected = Afresh(() => Finish(job, job.Begin));

            var actual = Afresh(() => isWorker ? LoseWorker(job, expected) : Interrupt(job, expected));
            if (actual.Text != expected.Text)
            {
                Console.WriteLine($"Kill {kill}, of {(isWorker ? "a worker" : job.Name)}, changed the result.");
                faults++;
            }
        }

        Console.WriteLine($"{kills - faults} of {kills} killed jobs ended as the unbroken ones.");
        return Math.Min(faults, 1);
    }

    private static string Model(string name) => Path.Join(Bench.Root, "Samples/Models", name);

    private static string FreeAddress()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return listener.LocalEndpoint.ToString()!;
    }

    private static Process Worker(params string[] options)
    {
        var worker = Bench.Start(Bench.Tool, ["worker", "--threads", 1, .. options]);
        return worker.StandardOutput.ReadLine() is null
            ? throw new IOException($"A worker did not start: {worker.StandardError.ReadToEnd()}")
            : worker;
    }

    private static void Kill(Process process)
    {
        process.Kill();
        process.WaitForExit();
        process.Dispose();
    }

    private string At(string name) => Path.Join(Folder, name);

    private Job Simulating(string extension)
    {
        string[] files = [At($"records.{extension}"), At("trace")];
        string[] saving = ["--save", At("snapshot"), "--checkpoint-every", "0.1s"];
        string[] options = ["--until", "40000", "--records", files[0], "--trace", files[1], .. saving];
        string[] begin = ["run", Model("emergency.yaml"), .. options];
        string[] resume = ["resume", At("snapshot"), .. options];
        return new($"a run with {extension}", begin, () => File.Exists(At("snapshot")) ? resume : begin, files);
    }

    private Job Experimenting()
    {
        string[] size = ["--until", "3000", "--replications", "100", "--vary", "Ward.servers=27,28"];
        string[] command = ["experiment", Model("ward.yaml"), .. size, "--out", At("out")];
        return new("an experiment", command, () => command, [At("out/replications.csv")]);
    }

    private Job Searching()
    {
        string[] ranges = ["--vary", "Operators.servers=12..20", "--vary", "Nurses.servers=9..20"];
        string[] goal = ["--until", "1000", "--within-system", "30", "--goal", "meanTimeInSystem<=16"];
        string[] command = ["optimise", Model("call-centre.yaml"), .. ranges, .. goal, "--out", At("out")];
        return new("a search", command, () => command, []);
    }

    private Result Afresh(Func<Result> work)
    {
        if (Directory.Exists(Folder))
            Directory.Delete(Folder, recursive: true);
        Directory.CreateDirectory(Folder);
        return work();
    }

    private static Result Finish(Job job, string[] command)
    {
        var usage = Bench.Run(Bench.Tool, [.. command, "--json"]);
        var files = job.Files.Select(file => Convert.ToBase64String(File.ReadAllBytes(file)));
        return new(string.Join('\n', [usage.Output, .. files]), TimeSpan.FromSeconds(usage.WallSeconds));
    }

    /// <summary>Kills a job and takes it up again. One that ends before its kill is begun anew.</summary>
    private Result Interrupt(Job job, Result expected)
    {
        var process = Bench.Start(Bench.Tool, [.. job.Begin, "--json"]);
        _ = process.StandardOutput.ReadToEndAsync();
        var hasEnded = process.WaitForExit(random.NextDouble() * expected.Took);
        Kill(process);
        return hasEnded ? Afresh(() => Interrupt(job, expected)) : Finish(job, job.GoOn());
    }

    /// <summary>Kills one of two workers once the first replication has come in.</summary>
    private Result LoseWorker(Job job, Result expected)
    {
        var address = FreeAddress();
        List<Process> workers = [Worker("--listen", address)];
        try
        {
            workers.Add(Worker("--listen", FreeAddress(), "--join", address));
            var client = Task.Run(() => Finish(job, [.. job.Begin, "--cluster", address]));
            bool HasBegun() =>
                Directory.Exists(At("out/replications")) && Directory.EnumerateFiles(At("out/replications")).Any();
            SpinWait.SpinUntil(() => client.IsCompleted || HasBegun());
            Thread.Sleep(random.NextDouble() * expected.Took / 2);

            var lost = workers[random.Next(workers.Count)];
            workers.Remove(lost);
            Kill(lost);
            return client.GetAwaiter().GetResult();
        }
        finally
        {
            workers.ForEach(Kill);
        }
    }

    /// <summary>A command, the command that takes it up after a kill, and the files that it leaves.</summary>
    private sealed record Job(string Name, string[] Begin, Func<string[]> GoOn, string[] Files);

    /// <summary>All that a job printed and wrote.</summary>
    private sealed record Result(string Text, TimeSpan Took);
}
