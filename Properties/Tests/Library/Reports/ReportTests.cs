using System.Text.RegularExpressions;

namespace PureQueue.Tests;

public partial class ReportTests : InScratchFolder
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
    public void In_a_browser_a_report_draws_its_charts_and_names_stay_text()
    {
        var browser = Child.Needs("chromium", "chromium-browser", "google-chrome");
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

        // The page forbids scripts, so one that frames it takes the measurements.
        Write("report.html", html);
        Write(
            "probe.html",
            """
            <iframe src="report.html" width="1100" height="800" onload="
                const page = this.contentDocument;
                const all = selector => [...page.querySelectorAll(selector)];
                document.body.textContent = JSON.stringify({
                    title: all('h1')[0].textContent === page.title && page.title.startsWith('<script>'),
                    foreign: all('script,img').length,
                    lines: all('figure path[stroke-linejoin]').filter(path => path.getBBox().width > 100).length,
                    intervals: all('figure circle').length,
                    overflows: page.documentElement.scrollWidth > 1100,
                })"></iframe>
            """
        );
        string[] flags =
        [
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--allow-file-access-from-files",
        ];
        using var chromium = new Child(
            browser,
            Folder,
            [
                .. flags,
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
                $"--user-data-dir={At("profile")}",
                "--dump-dom",
                new Uri(At("probe.html")).AbsoluteUri,
            ]
        );
        Mentions("""{"title":true,"foreign":0,"lines":3,"intervals":4,"overflows":false}""", chromium.Wait().Succeeded);
    }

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
