using System.Text.RegularExpressions;

namespace PureQueue.Tests;

/// <summary>An animation in a real browser, by mouse and keyboard.</summary>
[Collection(Chromium.Users)]
public class PageTests(Chromium chromium) : InScratchFolder
{
    [Theory]
    [InlineData("~/emergency.yaml --set Nurses.size=2", 600)]
    [InlineData("~/paint-shop.yaml", 1000)]
    [InlineData("~/search.yaml", 400)]
    [InlineData("~/gridlock.yaml --set Assembly.queueCapacity=1 --set Inspection.queueCapacity=0", 30)]
    public async Task At_any_date_it_shows_what_a_replay_prints(string model, double end)
    {
        _ = Pureq(Invariant($"run {model} --until {end} --trace t --animate page.html")).Succeeded;
        await using var tab = await Open();
        await tab.Page.ClickAsync("summary");
        var seen = 0;
        foreach (var date in new[] { 0.9 * end, 0.31 * end, 0.65 * end })
        {
            await tab.Enter("#date", Invariant($"{date}"));
            var printed = Pureq(Invariant($"replay t --at {date}")).Succeeded.Split("\n\n")[^1].Trim().Split('\n');
            var rows = printed.Where(_ => printed[0].Contains("Status", StringComparison.Ordinal));
            var expected = rows.Select(row =>
                string.Join('|', Regex.Split(row.Trim(), "  +")).Replace("|-", "|–", StringComparison.Ordinal)
            );
            var shown = await tab.Page.EvaluateExpressionAsync<string[]>(
                "[...document.querySelectorAll('tr')].map(row => [...row.cells].map(cell => cell.textContent).join('|'))"
            );
            Assert.Equal(
                expected,
                shown.Where(row => row.Length > 0 && !row.Contains("|down, ", StringComparison.Ordinal))
            );

            var nodes = TraceFile.Replay(At("t"), date).State.Nodes;
            Assert.Equal(
                nodes.Select(node => $"{node.Waiting} waiting, {node.InService} in service"),
                await tab.Texts(".counts")
            );
            var customers = nodes.SelectMany(node => node.Customers.Concat(node.Forked)).ToList();
            Assert.Equal(customers.Count, await tab.Count(".stage .customer"));
            Assert.Equal(
                nodes.Where(node => node.ServersOnDuty != Servers.Unlimited).Sum(node => node.FreeServers),
                await tab.Count(".stage .idle")
            );
            seen += customers.Count;
        }

        Assert.True(seen > 2);
    }

    [Fact]
    public async Task The_keyboard_steps_both_ways_plays_and_follows()
    {
        var desks = Network.Of(Desk(3).WithArrivals(Deterministic(2)));
        Timeline.Of(State.Initial(desks, 0), Stop.AtTime(9)).Animate().Save(At("page.html"));
        await using var tab = await Open();
        await tab.Press("ArrowRight", "ArrowRight", "ArrowRight");
        string[] third =
        [
            "5: A service ends at Desk.",
            "Customer 1 is done at Desk, and leaves.",
            "Customer 2 starts service at Desk on server 1.",
        ];
        Assert.Equal(third, await tab.Texts(".event b, .event li"));
        await tab.Press("ArrowLeft");
        Assert.Equal(["4: An arrival comes to Desk."], await tab.Texts(".event b"));
        Assert.Equal(["1 waiting, 1 in service"], await tab.Texts(".counts"));

        await tab.Enter("#follow", "2");
        Assert.Equal(["4 enters Desk"], await tab.Texts(".journey .past"));
        Assert.Equal(
            ["5 starts service at Desk on server 1", "8 is done at Desk, and leaves"],
            await tab.Texts(".journey .future")
        );
        await tab.Press("Escape", "Home", "+", "+", "Space");
        Assert.Equal("4", await tab.ValueOf("#speed"));
        await tab.Page.WaitForExpressionAsync("document.querySelector('#play').textContent === 'Play'");
        Assert.Equal("9", await tab.ValueOf("#date"));
        Assert.Empty(await tab.Texts(".journey li"));
    }

    [Fact]
    public async Task A_click_follows_a_customer_in_both_scenarios_and_the_slider_seeks()
    {
        _ = Pureq("run ~/desk.yaml --until 480 --animate page.html --beside-set Desk.servers=3").Succeeded;
        await using var tab = await Open();
        Assert.Equal(["desk.yaml", "The same, Desk.servers=3"], await tab.Texts("h2"));
        await tab.Page.ClickAsync("#slider");
        Near(240, double.Parse(await tab.ValueOf("#date"), CultureInfo.InvariantCulture), 1);

        await tab.Enter("#date", "240");
        await tab.Page.ClickAsync(".customer[data-id='45']");
        Assert.Equal(["Customer 45", "Customer 45"], await tab.Texts(".journey b"));
        var entries = await tab.Texts(".journey li:first-child");
        Assert.Equal(entries[0], entries[1]);
        Assert.Equal(1, await tab.Count("section:first-child .followed"));
    }

    [Fact]
    public async Task Blocking_points_at_its_cause_and_a_deadlock_stands_out()
    {
        _ = Pureq("run ~/gridlock.yaml --until-deadlock --from 390 --animate page.html").Succeeded;
        await using var tab = await Open();
        Assert.Equal(0, await tab.Count(".deadlocked, .deadlock:not([hidden])"));
        await tab.Press("End");
        Assert.Equal(2, await tab.Count(".deadlocked"));
        Assert.Equal(2, await tab.Count(".arrow.blocking"));
        Mentions("is blocked towards Inspection", (await tab.Texts(".deadlock"))[0]);
    }

    [Fact]
    public async Task Servers_and_pools_show_what_they_do_and_a_long_line_is_a_count()
    {
        Write(
            "model.yaml",
            """
            pools: [{ name: Hands, size: 3 }]
            nodes:
              - { name: Set, initial: 50, service: 1, setup: { time: 9, afterIdle: 0 }, needs: [Hands], servers: 1 }
              - { name: Wrap, initial: 1, service: 1, wrapUp: 9 }
              - { name: Down, initial: 1, service: 1, breakdowns: { upTime: 2, repair: 9 } }
              - { name: Off, initial: 2, service: 9, servers: { type: staffing, ends: [1, 99], counts: [3, 1] } }
              - { name: Many, initial: 500, service: 9, servers: infinite }
            """
        );
        _ = Pureq("run model.yaml --until 6 --animate page.html").Succeeded;
        await using var tab = await Open();
        await tab.Press("End");
        Assert.Equal(["S", "W", "R", "O"], await tab.Texts(".stage .sign"));
        Assert.Equal(1, await tab.Count(".stage .offDuty"));
        Assert.Equal(["+29"], await tab.Texts(".unseen"));
        Assert.Equal(1, await tab.Count(".stage .load"));
        Assert.Equal(["1 in use of 3"], await tab.Texts(".pool span"));
    }

    [Fact]
    public async Task Names_stay_text()
    {
        const string hostile = "</script><img src=x onerror=alert(1)>\"'&";
        var network = Network
            .Of(Node.Named(hostile).WithArrivals(Deterministic(1)).WithService(Deterministic(2)))
            .WithClasses(CustomerClass.Named(hostile))
            .WithName(hostile)
            .WithTimeUnit(hostile);
        Timeline
            .Of(State.Initial(network, 0), Stop.AtTime(3))
            .Animate()
            .WithTitle(hostile)
            .Following(1)
            .Save(At("page.html"));
        await using var tab = await Open();
        await tab.Press("End");
        Assert.Equal([hostile, hostile, hostile, hostile], await tab.Texts("h1, h2, #unit, .node > title"));
        Assert.Equal($"1 enters {hostile}", (await tab.Texts(".journey li"))[0]);
        Assert.Equal(1, await tab.Count("script, img"));
    }

    private static string Invariant(FormattableString text) => FormattableString.Invariant(text);

    private async Task<Tab> Open()
    {
        var tab = await chromium.Open(At("page.html"));
        await tab.Page.WaitForSelectorAsync(".counts");
        return tab;
    }
}
