using System.Text.RegularExpressions;

namespace PureQueue.Tests;

[Collection(Chromium.Users)]
public partial class ReportTests(Chromium chromium) : InScratchFolder
{
    private const string Hostile = "<script>document.title='ran'</script><img src=x>&\"";

    [Fact]
    public void A_short_run_has_every_section_with_the_answer_first() =>
        Assert.Equal(
            ["answer", "The network", "Figures", "Over time", "Exact theory", "Each server", "To reproduce"],
            Landmarks()
                .Matches(Report(Workload("tandem"), 40))
                .Select(match => match.Groups[1].Value + match.Groups[2].Value)
        );

    [Fact]
    public void A_report_does_not_grow_with_the_run()
    {
        var brief = Report(Workload("tandem"), 2000);
        var longer = Report(Workload("tandem"), 100_000);
        Assert.InRange(longer.Length, 0, brief.Length * 1.05);
        Assert.DoesNotContain("Each server", longer, StringComparison.Ordinal);
    }

    [Fact]
    public void Any_run_gives_a_report_with_sound_numbers() =>
        FsCheck
            .Fluent.Prop.ForAll(Generators.Trials(Everything.WithNodes(1, 3).WithServers(2)), trial =>
                Assert.DoesNotMatch(
                    "NaN|Infinity|∞\"|width=\"-",
                    Report(trial.Network, History.Of(trial).End.Time, trial.Source)
                )
            )
            .Holds(40);

    [Fact]
    public void The_charted_course_has_the_runs_time_averages()
    {
        var recorder = new CourseRecorder(isFine: true);
        var run = new Simulation(Workload("mm1"), new SimulationOptions(), recorder);
        run.RunUntil(777.7);
        var (_, quarters, course) = ScenarioResult.OfRun(run, run.Summary, recorder).Runs[0];
        Near(run.Summary["Desk"].MeanPresent!.Value, course!.Population.Average());
        Near(run.Summary["Desk"].MeanWaiting!.Value, quarters[0].Average());
        Near(run.Summary["Desk"].Utilisation!.Value, course.Utilisation[0].Average());
        Near(Workload("mm1").RunTo(777.7 / 4).Summary["Desk"].MeanWaiting!.Value, quarters[0][0], 0.02);
    }

    [Fact]
    public async Task In_a_browser_a_report_draws_its_charts_and_names_stay_text()
    {
        var network = Network
            .Of(Node.Named(Hostile).WithArrivals(Exponential(1)).WithService(Exponential(2)))
            .WithName(Hostile)
            .WithClasses(CustomerClass.Named(Hostile));
        var html = Experiment
            .Of(network, Stop.AtTime(100))
            .WithWarmUp(10)
            .WithSweep($"{Hostile}.servers", 1, 2)
            .WithGoalAtMost("meanWait", 0.2)
            .Run()
            .ToHtml(Hostile);
        Assert.DoesNotMatch("<script|<img|<link|https?://", html + Report(network, 20));

        await using var tab = await chromium.Open(Write("report.html", html));
        Assert.Equal([Hostile], await tab.Texts("h1"));
        Assert.Empty(await tab.Texts("script, img"));
        Assert.Equal(3, await tab.Count("figure path[stroke-linejoin]", where: "each.getBBox().width > 100"));
        Assert.Equal(4, (await tab.Texts("figure circle")).Length);
        Assert.Equal(0, await tab.Count("html", where: "each.scrollWidth > each.clientWidth"));
    }

    [Fact]
    public async Task Long_names_stay_whole_and_within_the_page()
    {
        const string east = "Outpatient reception and registration, east wing";
        const string west = "Outpatient reception and registration, west wing";
        var network = Network.Of(
            Node.Named(east).WithArrivals(Exponential(1)).WithService(Exponential(2)).WithRouting(Router.To(west)),
            Node.Named(west).WithService(Exponential(2))
        );
        var result = Experiment
            .Of(network, Stop.AtTime(100))
            .WithSweep($"{east}.servers", 1, 2)
            .WithSweep($"{west}.servers", 1, 2)
            .Run();
        await using var tab = await chromium.Open(Write("report.html", result.ToHtml()));
        Assert.Equal(0, await tab.Count("html, .scroll", where: "each.scrollWidth > each.clientWidth"));
        Assert.All(await tab.Texts("h2"), heading => Assert.InRange(heading.Length, 1, 20));
        Assert.Contains(west, await tab.Texts("td"));
        var labels = string.Concat(await tab.Texts("figure text"));
        Assert.All(result.Scenarios, scenario => Mentions(scenario.Name, labels));
        Assert.Equal(2, (await tab.Texts("g[font-weight]")).Distinct().Count());
        Assert.Equal(0, await tab.Count("g[font-weight]", where: "each.getBBox().width > 158"));
    }

    [Fact]
    public void A_report_names_the_unit_of_time()
    {
        var report = Experiment.Of(Sample("desk"), Stop.AtTime(100)).WithGoalAtMost("Desk.meanWait", 1).Run().ToHtml();
        string[] phrases =
        [
            "Times are in minutes.",
            "at most 1 minute at Desk",
            "minutes in the system",
            "time (minutes)",
        ];
        Assert.All(phrases, phrase => Mentions(phrase, report));
        Assert.DoesNotContain("minute", Report(Sample("desk").WithTimeUnit(null), 100), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData(48.72, 3.61, false, "48.7 ± 3.6")]
    [InlineData(1.6531, 0.00781, false, "1.653 ± 0.008")]
    [InlineData(12_346, 678, false, "12,350 ± 680")]
    [InlineData(12_345.6, 0.04, false, "12,345.60 ± 0.04")]
    [InlineData(7.016, 9.97, false, "7 ± 10")]
    [InlineData(-0.01, 2, false, "0.0 ± 2.0")]
    [InlineData(1.234e-10, 2.1e-11, false, "1.23e-10 ± 2.1e-11")]
    [InlineData(0.9356, 0.0041, true, "93.6% ± 0.4%")]
    [InlineData(0.4567, 0.123, true, "46% ± 12%")]
    [InlineData(0.00023, 0.00004, true, "0.023% ± 0.004%")]
    public void A_figure_has_no_more_digits_than_its_margin_supports(
        double figure,
        double margin,
        bool isShare,
        string shown
    ) => Assert.Equal(shown, PlusOrMinus.Show(figure, margin, isShare));

    private static string Report(Network network, double time, RandomSource? source = null)
    {
        var report = new RunReport();
        var options = new SimulationOptions
        {
            Source = source ?? RandomSource.Keyed(0),
            KeepRecords = false,
            WarmUp = time / 10,
        };
        new Simulation(network, options, report).RunUntil(time);
        return report.ToHtml("pureq run");
    }

    [GeneratedRegex("<div class=\"(answer)\"|<h2>(.*?)</h2>")]
    private static partial Regex Landmarks();
}
