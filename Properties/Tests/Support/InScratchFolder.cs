using System.Text;

namespace PureQueue.Tests;

/// <summary>Gives each test a folder of its own.</summary>
public abstract class InScratchFolder : IDisposable
{
    protected string Folder { get; } = Directory.CreateTempSubdirectory("pureq-test-").FullName;

    public void Dispose()
    {
        Directory.Delete(Folder, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected string At(string name) => Path.Join(Folder, name);

    protected string Write(string name, string text, Encoding? encoding = null)
    {
        File.WriteAllText(At(name), text, encoding ?? new UTF8Encoding(false));
        return At(name);
    }

    /// <summary>
    /// Starts the tool in this folder. Words are parted by spaces, and ~ stands for the sample models' folder.
    /// </summary>
    private protected Child Start(string arguments)
    {
        var words = arguments
            .Split(' ')
            .Select(word => word.StartsWith('~') ? InRepository("Samples/Models" + word[1..]) : word);
        return Child.Dotnet(Folder, [Child.Tool, .. words]);
    }

    /// <summary>
    /// Runs a shell script in this folder, with the tool as <c>pureq</c> and the desk model as <c>$desk</c>.
    /// </summary>
    private protected Ended Shell(string script)
    {
        var tool = $"pureq() {{ '{Child.Host}' '{Child.Tool}' \"$@\"; }}";
        var desk = $"desk='{InRepository("Samples/Models/desk.yaml")}'";
        using var child = new Child(Child.Needs("bash"), Folder, ["-c", $"{tool}; {desk}; {script}"]);
        return child.Wait();
    }

    protected string Read(string name) => File.ReadAllText(At(name));

    protected string[] Listing() =>
        [
            .. Directory
                .GetFileSystemEntries(Folder)
                .Select(entry => Path.GetFileName(entry))
                .Order(StringComparer.Ordinal),
        ];

    private protected Ended Pureq(string arguments)
    {
        using var child = Start(arguments);
        return child.Wait();
    }
}
