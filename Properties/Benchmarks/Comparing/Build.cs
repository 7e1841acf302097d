using System.Formats.Tar;
using System.Reflection;
using System.Runtime.Loader;

namespace PureQueue.Benchmarks;

/// <summary>
/// A published PureQueue, loaded into this process beside any other. Calling the tool there takes milliseconds, where
/// starting it would take a third of a second.
/// </summary>
internal sealed class Build : AssemblyLoadContext
{
    private readonly string folder;

    private Build(string folder) => this.folder = folder;

    public string Tool => Path.Join(folder, "pureq");

    public static Build OfWorkingTree()
    {
        var folder = Path.GetDirectoryName(Bench.Tool)!;
        Bench.Publish(Bench.Root, folder);
        return new(folder);
    }

    /// <summary>The build of a commit, which is kept under <c>artifacts</c> for the next time.</summary>
    public static Build OfCommit(string revision)
    {
        var commit = Bench.Run("git", "-C", Bench.Root, "rev-parse", "--verify", revision + "^{commit}").Output.Trim();
        var folder = Path.Join(Bench.Root, "artifacts/builds", commit);
        if (Directory.Exists(folder))
            return new(folder);

        var source = Directory.CreateTempSubdirectory("pureq-commit-").FullName;
        try
        {
            var archive = Path.Join(source, "commit.tar");
            Bench.Run("git", "-C", Bench.Root, "archive", "-o", archive, commit);
            TarFile.ExtractToDirectory(archive, source, overwriteFiles: false);
            Bench.Publish(source, folder + ".part");
            Directory.Move(folder + ".part", folder);
            return new(folder);
        }
        finally
        {
            Directory.Delete(source, recursive: true);
        }
    }

    /// <summary>Calls the tool's entry point, and gives its exit code with all that it printed.</summary>
    public string Pureq(string[] arguments)
    {
        // From 1.1 on, the entry point takes over the process's own streams, and then calls this.
        var main = LoadFromAssemblyName(new("pureq")).EntryPoint!;
        var entry = main.DeclaringType!.GetMethod("Perform", BindingFlags.NonPublic | BindingFlags.Static) ?? main;
        var console = Console.Out;
        var errors = Console.Error;
        using var printed = new StringWriter();
        Console.SetOut(printed);
        Console.SetError(printed);
        try
        {
            var code = entry.Invoke(null, [arguments]);
            return printed.ToString() is { Length: > 0 } text
                ? $"exit code {code}\n{text}"
                : throw new IOException($"What \"pureq {arguments[0]}\" prints is not being caught.");
        }
        finally
        {
            Console.SetOut(console);
            Console.SetError(errors);
        }
    }

    /// <summary>
    /// The same static method of the benchmarks, bound to this build. It may use the public API only.
    /// </summary>
    public T Bind<T>(T method)
        where T : Delegate
    {
        var type = method.Method.DeclaringType!;
        var twin = LoadFromAssemblyPath(type.Assembly.Location).GetType(type.FullName!)!;
        return twin.GetMethod(method.Method.Name)!.CreateDelegate<T>();
    }

    protected override Assembly? Load(AssemblyName assemblyName)
    {
        var path = Path.Join(folder, assemblyName.Name + ".dll");
        return File.Exists(path) ? LoadFromAssemblyPath(path) : null;
    }
}
