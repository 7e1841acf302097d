namespace PureQueue.Tests;

public class LogLayoutTests : LogReadingTests
{
    [Theory]
    [InlineData("date,arrival,service\n2024-03-04,23:00,4.5\n2024-03-05,00:30,2", "")]
    [InlineData("Arrival date,Arrival time,service\n2024-03-04,23:00,4.5\n2024-03-05,00:30,2", "")]
    [InlineData("On,At,service\n2024-03-04 00:00:00,11:00 PM,4.5\n2024-03-05 00:00:00,12:30 AM,2", "arrival=On+At")]
    [InlineData("date,arrival,service\n990131,23:00,4.5\n990201,0:30,2", "")]
    [InlineData("date,arrival,service\n20240229,23:00,4.5\n20240301,0:30,2", "")]
    [InlineData("day,arrival,start,end\n1,23:00,23:58,00:02:30\n2,0:30,0:30,0:32", "")]
    [InlineData("arrival,service\n23:00,4.5\n00:30,2", "")]
    [InlineData("arrival,service\n1700000000,4.5\n1700005400,2", "")]
    [InlineData(
        "arrival,start,end\n1700000000000,1700000001000,1700000271000\n1700005400000,1700005400000,1700005520000",
        ""
    )]
    [InlineData("t,duration_seconds\n0,270\n1.5,120", "arrival=t:h|service=duration_seconds:s")]
    [InlineData("arrival,talk\n10:00,4:30\n11:30,2:00", "service=talk:min")]
    [InlineData("width\theight\tarrival\tservice\n24\"\t36\"\t0\t4.5\n30\t40\t90\t2", "")]
    [InlineData("arrival,service,\"Notes\n(free text)\"\n0,4.5,5\" pipe\n90,2,b", "")]
    [InlineData("id,arrival,service\n1,0,4.5\n2,90,2\nTotal,90,6.5\nAverage,45,3.25", "")]
    [InlineData("arrival,service\n0,4.5\narrival,service\n90,2", "")]
    [InlineData("arrival   service\n 0  4.5\n90\t2  ", "")]
    [InlineData("0,4.5\n90,2", "arrival=1|service=2")]
    [InlineData("My log\n0;4,5\n90;2,0", "arrival=1|service=2")]
    [InlineData("when,x,long\n0,1,4.5\n90,3,2", "arrival=1|service=3")]
    [InlineData("arrival,service\n10:00,0-00:04:30\n11:30,PT2.0M", "")]
    [InlineData(
        "arrival,end\n2024-03-04 09:00,2024-03-04 09:04:30\n2024-03-04 10:30,2024-03-04 10:32",
        "start=arrival"
    )]
    public void A_log_may_be_laid_out_in_many_ways(string text, string columns) =>
        Assert.Equal([(0, 4.5), (90, 2)], Visits(Read(text, With(columns))));

    [Theory]
    [InlineData("P1W", 10_080)]
    [InlineData("PT1.5H", 90)]
    [InlineData("1-02:00:00", 1560)]
    [InlineData("P1DT30S", 1440.5)]
    public void Durations_are_read(string duration, double minutes) =>
        Assert.Equal([(0, minutes)], Visits(Read($"arrival,service\n9:00,{duration}", Minutes)));

    [Theory]
    [InlineData("arrival\n24-03-15 09:00\n24-03-16 09:00", "give --date-order year-first")]
    [InlineData("arrival,ward,service,cost\n10,7,2,500\n20,3,600", "log.csv:3: has 3 cells, but the header has 4")]
    [InlineData(
        "customer,node,arrival\nNA,Desk,0\nNA,Desk,100",
        "log.csv:2: column \"customer\": \"NA\" names no customer"
    )]
    [InlineData("customer,node,arrival\n1.23457E+11,Desk,0", "a spreadsheet has rounded")]
    [InlineData("arrival,service\n,2\n1,2", "--skip-bad-rows")]
    public void What_would_be_misread_is_refused(string text, string cause) =>
        IsRefused(cause, () => Read(text, Minutes));

    [Theory]
    [InlineData("arrival\n00:05\n23:55", "", "all taken as of one day")]
    [InlineData("arrival\n09:00\n17:00\n09:10\n16:00", "", "all taken as of one day")]
    [InlineData("visit,arrival\n2024-03-04,09:00\n2024-03-05,09:00", "", "--column \"arrival=visit+arrival\"")]
    [InlineData("arrival,TalkSecs\n9:00,30", "service=TalkSecs", "--column \"service=TalkSecs:s\"")]
    [InlineData("arrival,calls\n9:00,30\n9:30,20", "", "--column \"count=calls\"")]
    [InlineData("kind,arrival\nTotal,9:00\nPartial,9:30\nTotal,9:40", "", "labelled as a total")]
    [InlineData("arrival,ward,service\n9:00,\",5\n9:30,\",6", "", "ditto mark")]
    public void What_may_be_misread_is_warned_of(string text, string columns, string warning) =>
        Mentions(warning, string.Join('\n', Read(text, With(columns)).Warnings));

    [Fact]
    public void Options_give_a_way_on()
    {
        Assert.Equal(
            [(0, null), (1440, null)],
            Visits(Read("arrival\n24-03-15 09:00\n24-03-16 09:00", Minutes with { DateOrder = DateOrder.YearFirst }))
        );
        Assert.Equal([(10, 2), (20, null)], Visits(Read("arrival,service\n10,2\n20", new() { IsRagged = true })));
        var skipping = Read("arrival,service\n,2\n1,2\n3\n4,soon\n5,1", new() { SkipBadRows = true });
        Assert.Equal([(1, 2), (5, 1)], Visits(skipping));
        Assert.Equal([null, 2, 4, 5], skipping.Warnings.Select(warning => warning.Line));
        Mentions("skipped 3 bad rows", Remarks(skipping));
        IsRefused("has no customer", () => Read("arrival\nsoon", new() { SkipBadRows = true }));
        Mentions("--column \"start=arrival\"", Remarks(Read("arrival,end\n9:00,9:20", Minutes)));
        Mentions("--origin 45000", Remarks(Read("arrival\n45000\n45001", new())));
    }

    [Fact]
    public void Ids_that_differ_in_letter_case_are_two_customers() =>
        Assert.Equal(2, Read("customer,node,arrival\nk7aB,Desk,0\nk7ab,Desk,100", new()).Log.Count);

    [Fact]
    public void Counted_customers_are_spread_over_their_interval_and_not_over_the_night()
    {
        var log = Read(
            "at,calls\n2024-03-04 09:00,400\n2024-03-04 09:30,550\n2024-03-04 10:00,0\n2024-03-05 09:00,100",
            With("arrival=at|count=calls")
        );
        var halfHours = Visits(log).CountBy(visit => (int)(visit.Arrival / 30)).Select(pair => (pair.Key, pair.Value));
        Assert.Equal([(0, 400), (1, 550), (48, 100)], halfHours);
        Near(15, Visits(log).Take(400).Average(visit => visit.Arrival), 1.5);
        IsRefused("whole number", () => Read("arrival,n\n1,2.5\n2,1", With("count=n")));
        IsRefused("beyond the limit", () =>
            Read(
                "arrival,n\n" + string.Join('\n', Enumerable.Range(0, 999).Select(i => $"{i},2000000000")),
                With("count=n")
            )
        );
    }

    [Fact]
    public void A_column_fills_an_attribute()
    {
        var network = Network.Of(Desk(1).WithService(Attribute("size"))).WithAttribute("size", Deterministic(9));
        var options = new LogOptions { Attributes = new Dictionary<string, string> { ["size"] = "Tokens" } };
        var log = LogFile.Read(Write("log.csv", "arrival,Tokens\n50,3\n0,4\n20,"), network, options).Log;
        Assert.Equal([4, 29, 53], network.RunTo(99, new() { Log = log }).Exits());
        IsRefused("no attribute \"size\"", () => LogFile.Read(At("log.csv"), OneDesk, options));
    }
}
