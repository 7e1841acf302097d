using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json.Nodes;

namespace PureQueue.Tests;

internal sealed record Ended(int Code, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Succeeded)!;

    public string Succeeded =>
        Code == 0 ? Output : throw new InvalidOperationException($"Exit code {Code}: {Errors}{Output}");
}

/// <summary>A process that a test started, which ends with it.</summary>
internal sealed class Child : IDisposable
{
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(150);

    private readonly Process process;
    private readonly StringBuilder output = new();
    private readonly Task<string> errors;

    public Child(string program, string folder, IEnumerable<string> arguments)
    {
        // A German locale shows up any number that is parsed or printed by the user's culture.
        var start = new ProcessStartInfo(program, arguments)
        {
            WorkingDirectory = folder,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
        };
        var isTool = arguments.FirstOrDefault()?.EndsWith("pureq.dll", StringComparison.Ordinal) == true;
        start.Environment["LANG"] = isTool ? "de_DE.UTF-8" : "C.UTF-8";
        process = Process.Start(start)!;
        process.OutputDataReceived += (_, line) =>
        {
            lock (output)
                output.Append(line.Data is null ? null : line.Data + "\n");
        };
        process.BeginOutputReadLine();
        errors = process.StandardError.ReadToEndAsync();
    }

    public static string Host => Environment.GetEnvironmentVariable("DOTNET_HOST_PATH") ?? "dotnet";

    /// <summary>The tool as it was built, unless the environment names a published one, which starts faster.</summary>
    public static string Tool => Environment.GetEnvironmentVariable("PUREQUEUE_TOOL") ?? Built("Facade/Cli", "pureq");

    public string Output
    {
        get
        {
            lock (output)
                return output.ToString();
        }
    }

    public static Child Dotnet(string folder, IEnumerable<string> arguments) => new(Host, folder, arguments);

    /// <summary>A project's program, built in the same configuration as the tests.</summary>
    public static string Built(string project, string assembly) =>
        Path.Join(
            InRepository(project),
            Path.GetRelativePath(InRepository("Properties/Tests"), AppContext.BaseDirectory),
            assembly + ".dll"
        );

    /// <summary>A program on the path; without it, the test is skipped.</summary>
    public static string Needs(params string[] names)
    {
        var folders = Environment.GetEnvironmentVariable("PATH")!.Split(Path.PathSeparator);
        var found = names
            .SelectMany(_ => folders, (name, folder) => Path.Join(folder, name))
            .FirstOrDefault(File.Exists);
        Assert.SkipWhen(found is null, $"This test needs {names[0]}, which is not on the PATH.");
        return found;
    }

    public static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>Waits for something that this process is to bring about.</summary>
    public Child Until(Func<bool> condition)
    {
        var waited = Stopwatch.StartNew();
        while (!condition())
        {
            if (process.HasExited)
            {
                // Its last output may only just have come in.
                var ended = Wait();
                Assert.True(condition(), $"The process ended first: {ended}");
            }

            Assert.True(waited.Elapsed < Patience, "The process did not get there.");
            Thread.Sleep(20);
        }

        return this;
    }

    public Ended Wait()
    {
        Assert.True(process.WaitForExit(Patience), "The process did not end.");
        process.WaitForExit();
        return new(process.ExitCode, Output, errors.GetAwaiter().GetResult());
    }

    public Ended PressControlC() => Signal("INT").Wait();

    public Child Signal(string name)
    {
        using var signal = new Child(Needs("bash"), ".", ["-c", $"kill -{name} {process.Id}"]);
        signal.Wait();
        return this;
    }

    public void Kill()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
    }

    public void Dispose()
    {
        Kill();
        process.Dispose();
    }
}
