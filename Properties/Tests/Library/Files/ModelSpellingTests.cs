using System.Text;
using FsCheck.Fluent;

namespace PureQueue.Tests;

/// <summary>One model, however its text is written.</summary>
public class ModelSpellingTests : InScratchFolder
{
    private const string Accented = """
        nodes:
          - { name: Réception, arrivals: { type: exponential, rate: 1 }, service: 0.5, routing: 진료 Größe }
          - { name: 진료 Größe, service: { type: exponential, rate: 2 } }
        """;

    [Theory]
    [InlineData(
        "x-defaults: &usual { service: 2, servers: 3 }\nnodes: [{ <<: *usual, name: A }]",
        "service: 2, servers: 3"
    )]
    [InlineData("nodes: [{ name: A, service: 2, priorityPreemption: none }]", "service: 2")]
    [InlineData(
        "nodes: [{ name: A, service: 1_000.5, servers: 0x10, queueCapacity: 0o17 }]",
        "service: 1000.5, servers: 16, queueCapacity: 15"
    )]
    [InlineData("nodes: [{ name: A, service:\u00A02, servers: +.inf }] # it's pasted", "service: 2, servers: infinite")]
    [InlineData(
        "nodes: [{ name: A, service: 2, servers: { type: staffing, ends: [1], counts: [1], preemption: False } }]",
        "service: 2, servers: { type: staffing, ends: [1], counts: [1] }"
    )]
    public void Other_ways_of_writing_a_setting_are_read(string text, string plain) =>
        Assert.Equal(ModelFile.Parse($"nodes: [{{ name: A, {plain} }}]"), ModelFile.Parse(text));

    [Theory]
    [InlineData("nodes: [{ name: A, service: 2, x-servers: 3 }]", "no key \"x-servers\"")]
    [InlineData("nodes: [{ name: A, service: 2, servers: -.inf }]", "a whole number or infinite")]
    [InlineData("nodes: [{ name: A, service: 1_5 }]", "must be a number")]
    [InlineData(
        "nodes: [{ name: A, service: 2, breakdowns: { upTime: 1, repair: 1, preemption: none } }]",
        "one of resume"
    )]
    public void What_only_looks_like_one_is_refused(string text, string cause) =>
        IsRefused(cause, () => ModelFile.Parse(text));

    [Theory]
    [InlineData("\"Salle:\u00A0 A\"", "Salle:\u00A0 A")]
    [InlineData("'l''aile:\u00A0B'", "l'aile:\u00A0B")]
    public void A_quoted_name_keeps_its_no_break_space(string written, string name) =>
        Assert.Equal(name, ModelFile.Parse($"nodes:\n  - {{ name:\u00A0{written}, service:\u00A01 }}").Nodes[0].Name);

    [Fact]
    public void A_name_draws_the_same_with_separate_accents_or_beside_a_stray_byte()
    {
        double Wait(string file) => (double)Pureq($"run {file} --until 200 --json").Json["meanTimeInSystem"]!;

        Write("plain.yaml", Accented);
        Write(
            "mixed.yaml",
            Accented
                .Replace("Ré", "Re\u0301", StringComparison.Ordinal)
                .Replace("name: 진료 Grö", "name: \u110C\u1175\u11AB료 Gro\u0308", StringComparison.Ordinal)
        );
        File.WriteAllBytes(At("stray.yaml"), [.. Encoding.UTF8.GetBytes($"{Accented}\nname: Caf"), 0xE9]);
        Assert.All(["mixed.yaml", "stray.yaml"], file => Assert.Equal(Wait("plain.yaml"), Wait(file)));
        Assert.Equal("Re\u0301ception", ModelFile.Read(At("mixed.yaml")).Nodes[0].Name);
        Assert.Equal("Café", ModelFile.Read(At("stray.yaml")).Name);
    }

    [Fact]
    public void The_normal_form_is_the_systems_own()
    {
        Assert.SkipWhen("e\u0301".Normalize().Length > 1, "This test needs the system's Unicode tables.");
        var letters = Gen.OneOf(
            Gen.Choose('A', 'z'),
            Gen.Choose(0xC0, 0x24F),
            Gen.Choose(0x300, 0x3FF),
            Gen.Choose(0x900, 0x9FE),
            Gen.Choose(0x1100, 0x11FF),
            Gen.Choose(0x1E00, 0x1FFF),
            Gen.Choose(0x3041, 0x30FF),
            Gen.Choose(0xAC00, 0xD7A3),
            Gen.Choose(0xF900, 0xFB4F),
            Gen.Choose(0x1D15E, 0x1D1C0)
        );
        Prop.ForAll(letters.ArrayOf(60).ToArbitrary(), points =>
            {
                var text = string.Concat(points.Select(char.ConvertFromUtf32));
                Assert.Equal(text.Normalize(), Nfc.Of(text));
                Assert.Equal(text.Normalize(), Nfc.Of(text.Normalize(NormalizationForm.FormD)));
            })
            .Holds(1000);
    }
}
