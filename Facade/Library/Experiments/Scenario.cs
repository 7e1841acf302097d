using System.Text.RegularExpressions;

namespace PureQueue;

/// <summary>One swept number of a model.</summary>
internal sealed partial record Setting(string Path, double Value)
{
    /// <summary>The value as a model file has it.</summary>
    public string Text => double.IsPositiveInfinity(Value) ? "infinite" : Invariant($"{Value}");

    /// <summary>For a sentence, such as "3 servers at Desk".</summary>
    public string InWords =>
        Path.Split('.') switch
        {
            [var node, "servers"] => $"{Text} {(Value == 1 ? "server" : "servers")} at {node}",
            [var pool, "size"] => $"{Text} of {pool}",
            _ => ToString(),
        };

    /// <summary>Whether it is a number of servers, units or places, of which fewer cost less.</summary>
    public bool IsCapacity => CapacityPath().IsMatch(Path);

    public override string ToString() => $"{Path}={Text}";

    [GeneratedRegex(
        @"(^|\.)((servers|size)(\.(limit|threshold|(counts|sizes)(\[(\d+|\*)\]|\.\d+)))?|queueCapacity|systemCapacity)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex CapacityPath();
}

/// <summary>A model with the swept values that made it.</summary>
internal sealed record Scenario(Network Network, string? Title = null, Seq<Setting> Settings = default)
{
    public string Name
    {
        get
        {
            var parts = Settings.Select(setting => setting.ToString()).Prepend(Title).OfType<string>();
            return string.Join(", ", parts.DefaultIfEmpty("base"));
        }
    }

    /// <summary>The name for a sentence.</summary>
    public string InWords =>
        Title is not null || Settings.Count == 0
            ? Name
            : string.Join(" and ", Settings.Select(setting => setting.InWords));

    public Scenario With(Setting setting) =>
        this with
        {
            Network = ModelEditor.Set(Network, [setting], option: "--vary"),
            Settings = Settings.Append(setting).ToSeq(),
        };
}
