using System.Text;
using System.Text.RegularExpressions;

namespace PureQueue.Benchmarks;

/// <summary>
/// Gives two builds the same generated studies, and compares all that they print and write, byte for byte.
/// </summary>
internal static class Comparison
{
    private const int MostDifferencesShown = 5;
    private const int Excerpt = 160;

    public static int Run(string commit, int networks, bool isRecordsOnly)
    {
        // With this set, no release of the tool replaces the process that called it.
        Environment.SetEnvironmentVariable("DOTNET_GCgen0size", "2000000");
        var earlier = Build.OfCommit(commit);
        var today = Build.OfWorkingTree();
        var scratch = Directory.CreateTempSubdirectory("pureq-compare-");
        var differing = 0;
        var compared = 0L;
        for (var number = 0; number < networks && differing < MostDifferencesShown; number++)
        {
            var study = new Study(number);
            var expected = Outputs(earlier, study, scratch);
            var actual = Outputs(today, study, scratch);
            if (isRecordsOnly)
            {
                expected = RecordFiles(expected);
                actual = RecordFiles(actual);
            }

            compared += expected.Count;
            if (FirstDifference(expected, actual) is not { } difference)
                continue;
            differing++;
            Console.WriteLine($"Network {number}: {difference}\n{study.Model}");
        }

        Directory.SetCurrentDirectory(Bench.Root);
        scratch.Delete(recursive: true);
        Console.WriteLine(
            differing == 0
                ? $"{networks:N0} networks give the same {compared:N0} outputs as {commit}."
                : $"The working tree differs from {commit}."
        );
        return Math.Min(differing, 1);
    }

    /// <summary>What each command prints, what the library tells, and every file that is left, by name.</summary>
    private static OrderedDictionary<string, string> Outputs(Build build, Study study, DirectoryInfo scratch)
    {
        var folder = scratch.CreateSubdirectory("study");
        Directory.SetCurrentDirectory(folder.FullName);
        var outputs = new OrderedDictionary<string, string>();
        foreach (var command in study.Commands())
            outputs[$"pureq {command}"] = build.Pureq(command.Split(' '));
        outputs["the library"] = build.Bind(LibraryUse.Transcript)(study.Model, study.Number);

        // Latin-1 has a letter for every byte.
        foreach (var file in Directory.GetFiles(".", "*", SearchOption.AllDirectories).Order())
            outputs[file] = WithPlainStyle(Encoding.Latin1.GetString(File.ReadAllBytes(file)));
        Directory.SetCurrentDirectory(scratch.FullName);
        folder.Delete(recursive: true);
        return outputs;
    }

    private static OrderedDictionary<string, string> RecordFiles(OrderedDictionary<string, string> outputs) =>
        new(outputs.Where(output => output.Value.StartsWith("id_number,", StringComparison.Ordinal)));

    /// <summary>White space means nothing in a report's style sheet.</summary>
    private static string WithPlainStyle(string text) =>
        Regex.Replace(text, "<style>[^<]*", style => Regex.Replace(style.Value, @"\s", ""));

    private static string? FirstDifference(
        OrderedDictionary<string, string> expected,
        OrderedDictionary<string, string> actual
    )
    {
        foreach (var name in expected.Keys.Union(actual.Keys))
        {
            var before = expected.GetValueOrDefault(name, "(absent)");
            var now = actual.GetValueOrDefault(name, "(absent)");
            if (before == now)
                continue;
            var at = before.AsSpan().CommonPrefixLength(now);
            return $"{name} differs at {at}.\nIt was: {Around(before, at)}\nIt is:  {Around(now, at)}";
        }

        return null;
    }

    private static string Around(string text, int at)
    {
        var excerpt = text[Math.Max(0, at - Excerpt)..Math.Min(text.Length, at + Excerpt)];
        return string.Concat(excerpt.Select(letter => char.IsControl(letter) ? ' ' : letter));
    }
}
