using System.Text.RegularExpressions;

namespace PureQueue.Tests;

/// <summary>
/// Runs every example of the README and the manual. A <c>console</c> block is run as it stands, and must print the
/// lines shown. A <c>yaml</c> block must be a valid model. A <c>csharp</c> or <c>fsharp</c> block must be a sample,
/// which must print the <c>text</c> block after it. The lines of an <c>sh</c> block build or install, so <c>.ci</c>
/// must run them.
/// </summary>
public partial class ManualTests : InScratchFolder
{
    private static readonly Dictionary<string, Lazy<string>> SampleOutput = new()
    {
        ["csharp"] = new(() => RunSamples("CSharp")),
        ["fsharp"] = new(() => RunSamples("FSharp")),
    };

    public static TheoryData<string> Pages =>
        [
            .. Directory
                .GetFiles(InRepository("docs"), "*.md", SearchOption.AllDirectories)
                .Select(path => Path.GetRelativePath(Root, path))
                .Append("README.md"),
        ];

    /// <summary>Every key and type of a model file.</summary>
    internal static IEnumerable<string> WordsOfSchema =>
        SchemaWord()
            .Matches(ModelFile.Schema)
            .Select(match => match.Groups[1].Value + match.Groups[2].Value)
            .Except([
                "properties",
                "items",
                "additionalProperties",
                "patternProperties",
                "definitions",
                "distribution",
                "router",
            ]);

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_example_runs_and_every_link_leads_somewhere(string page)
    {
        var text = File.ReadAllText(InRepository(page));
        var blocks = Fence()
            .Matches(text)
            .Select(match => new Block(match.Groups[1].Value, match.Groups[2].Value))
            .ToList();
        foreach (var (index, block) in blocks.Index())
            CheckBlock(block, before: blocks.ElementAtOrDefault(index - 1));

        // A block that names a sample model is that model.
        foreach (var match in ModelBlock().Matches(text).ToList())
            Assert.Equal(Sample(match.Groups[1].Value), ModelFile.Parse(match.Groups[2].Value));

        Assert.All(Link().Matches(text), link => LeadsSomewhere(link, InRepository(page)));
        RunCommands([.. blocks.Where(block => block.Kind == "console").SelectMany(block => Lines(block.Text))]);
    }

    [Fact]
    public void The_CSharp_samples_that_the_manual_does_not_show_run_too() =>
        ShowsInOrder(
            [
                "Customer 4 started at 10 with server 1",
                "Empty for 0.185 of the first 10 units",
                "From first being at 2,2 to deadlock: 396.3",
                "2 at Assess has 1 of Beds and 1 of Nurses",
                "1 at Treat has 1 of Beds",
                "M/M/10000+M (Erlang A): 0.00285 abandon",
                "It holds on 300 networks.",
                "== Resuming",
                "True",
                "t = 240: Desk: 1 waiting, 1 in service, 0 blocked",
                "t = 238.220808: ServiceEnd at Desk for customer 43; customer 43 Released at Desk -> exit; customer 44 Started at Desk",
                "With 1: mean wait 5.2",
                "With 2: mean wait 0.8",
                "2 desks: 7.20 ± 0.57",
            ],
            SampleOutput["csharp"].Value
        );

    [Fact]
    public void The_FSharp_samples_that_the_manual_does_not_show_run_too()
    {
        ShowsInOrder(
            [
                "Routine comes to Doctor",
                "Urgent comes to Doctor",
                "Routine is interrupted",
                "Urgent is served after 0",
                "Routine is served after 5",
                "Some 0.8",
                "Agents now has 2",
                "The notes on call 1 are done",
                "The notes on call 2 are done",
            ],
            SampleOutput["fsharp"].Value
        );
        ShowsInOrder(
            [
                "== TrueConjecture",
                "It holds on 200 networks.",
                "== FalseConjecture",
                "Refuted: A faster server never makes anyone leave later",
                "== TieBreaking",
                "0.50: deadlock true",
                "0.50: deadlock false",
                "== Policy",
                "49 arrivals",
                "The same model: true",
                "Another model: true",
            ],
            SampleOutput["fsharp"].Value
        );
    }

    [Fact]
    public void The_FSharp_script_runs()
    {
        using var script = Child.Dotnet(
            Folder,
            [
                "fsi",
                $"--lib:{Path.GetDirectoryName(Child.Built("Samples/FSharp", "any"))}",
                InRepository("Samples/FSharp/staffing.fsx"),
            ]
        );
        Mentions("take 12 servers at Agents", script.Wait().Succeeded);
    }

    [Fact]
    public void The_reference_names_every_option_key_and_type()
    {
        var commands = File.ReadAllText(InRepository("docs/commands.md"));
        var models = File.ReadAllText(InRepository("docs/model-file.md"));
        var options = Directory
            .GetFiles(InRepository("Facade/Cli"), "*.cs", SearchOption.AllDirectories)
            .SelectMany(file => Option().Matches(File.ReadAllText(file)))
            .Select(match => match.Groups[1].Value)
            .ToList();
        Assert.True(options.Count > 40);
        Assert.All(options, option => Assert.Matches($"`{option}[ `]", commands));
        Assert.All(WordsOfSchema, word => Assert.Matches($"`[^`]*\\b{word}\\b[^`]*`", models));
    }

    private static void LeadsSomewhere(Match link, string page)
    {
        var target = link.Groups[1].Value is { Length: > 0 } path ? Path.Join(Path.GetDirectoryName(page), path) : page;
        Assert.True(Path.Exists(target), link.Value);
        if (link.Groups[2].Value is not { Length: > 0 } anchor)
            return;
        var headings = File.ReadLines(target).Where(line => line.StartsWith('#'));
        var anchors = headings.Select(heading => Regex.Replace(heading, @"^#+ |[^\w\- ]", "").Replace(' ', '-'));
        Assert.Contains(anchor, anchors, StringComparer.OrdinalIgnoreCase);
    }

    private static void CheckBlock(Block block, Block? before)
    {
        var lines = Lines(block.Text);
        switch (block.Kind)
        {
            case "yaml":
                Assert.NotEqual(0, ModelFile.Parse(block.Text).RunTo(300).Summary.Events);
                break;
            case "sh":
                var scripts = string.Concat(Directory.GetFiles(InRepository(".ci")).Select(File.ReadAllText));
                Assert.All(lines, line => Mentions(line, scripts));
                break;
            case "text":
                ShowsInOrder(lines, SampleOutput[before!.Kind].Value);
                break;
            case not "console":
                Assert.Contains(Sources(block.Kind), source => source.Contains(Body(lines), StringComparison.Ordinal));
                break;
        }
    }

    private static List<string> Lines(string text) =>
        [.. text.Split('\n').Select(line => line.Trim()).Where(line => line.Length > 0)];

    private static string Body(IEnumerable<string> lines) =>
        string.Join('\n', lines.Where(line => !Import().IsMatch(line)));

    private static IEnumerable<string> Sources(string kind)
    {
        var folder = kind switch
        {
            "csharp" => "Samples/CSharp",
            "fsharp" => "Samples/FSharp",
            _ => throw new NotSupportedException($"No test runs a {kind} block."),
        };
        return Directory.GetFiles(InRepository(folder)).Select(file => Body(Lines(File.ReadAllText(file))));
    }

    private static string RunSamples(string language)
    {
        using var samples = Child.Dotnet(Root, [Child.Built($"Samples/{language}", $"Samples.{language}")]);
        return samples.Wait().Succeeded;
    }

    private static void ShowsInOrder(IEnumerable<string> expected, string output)
    {
        var actual = Lines(output);
        var position = 0;
        foreach (var line in expected.Where(line => line != "..."))
        {
            position = actual.IndexOf(line, position) + 1;
            Assert.True(position > 0, $"Missing: {line}\nIn:\n{output}");
        }
    }

    /// <summary>
    /// Runs a page's commands as one script, in a copy of the sample models, and on ports that are free.
    /// </summary>
    private void RunCommands(List<string> lines)
    {
        if (lines.Count == 0)
            return;
        var bash = Child.Needs("bash");
        if (lines.Any(line => line.StartsWith("$ openssl", StringComparison.Ordinal)))
            Child.Needs("openssl");
        foreach (var model in Directory.GetFiles(InRepository("Samples/Models")))
            File.Copy(model, At(Path.GetFileName(model)));
        var free = lines
            .SelectMany(line => Port().Matches(line))
            .Select(port => port.Value)
            .Distinct()
            .ToDictionary(port => port, _ => $"{Child.FreePort()}");
        var commands = lines
            .Where(line => line.StartsWith("$ ", StringComparison.Ordinal))
            .Select(line => Port().Replace(line[2..], port => free[port.Value]));
        Write("pureq", $"#!/bin/sh\nexec '{Child.Host}' '{Child.Tool}' \"$@\"\n");
        const string preamble =
            "chmod +x pureq; PATH=\"$PWD:$PATH\"; exec 2>&1; trap 'kill $(jobs -p) 2>/dev/null || true' EXIT; set -e";
        Write("page.sh", $"{preamble}\n{string.Join('\n', commands)}\n");
        using var script = new Child(bash, Folder, ["page.sh"]);
        ShowsInOrder(lines.Where(line => !line.StartsWith("$ ", StringComparison.Ordinal)), script.Wait().Succeeded);
    }

    [GeneratedRegex(@"^```(\w*)\n(.*?)^```$", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Fence();

    [GeneratedRegex(@"([\w-]+)\.yaml\):\n\n```yaml\n(.*?)```", RegexOptions.Singleline)]
    private static partial Regex ModelBlock();

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"^(using|open) [\w.]+;?$")]
    private static partial Regex Import();

    [GeneratedRegex(@"(?<=127\.0\.0\.1:)\d+")]
    private static partial Regex Port();

    [GeneratedRegex("\"(--[a-z-]+)\",\\s")]
    private static partial Regex Option();

    [GeneratedRegex("\"(\\w+)\": \\{|\"const\": \"(\\w+)\"")]
    private static partial Regex SchemaWord();

    private sealed record Block(string Kind, string Text);
}
