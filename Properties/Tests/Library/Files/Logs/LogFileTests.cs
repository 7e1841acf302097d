using System.Text;
using FsCheck.Fluent;

namespace PureQueue.Tests;

public class LogFileTests : InScratchFolder
{
    private static readonly Network Clinic = Network.Of(
        Markov(1, 1).WithService(Deterministic(7)),
        SlowNext.WithQueueCapacity(null)
    );
    private static readonly LogOptions Minutes = new() { TimeUnit = TimeSpan.FromMinutes(1) };

    [Theory]
    [InlineData("arrival,service\n0,4.5\n90,2")]
    [InlineData("Monday's log\r\n\r\n ARRIVAL ; Service \r\n90,0;2\r\n;\r\n0;4,5\r\n")]
    [InlineData("sep=;\n\"arrival\"\t\"note\"\t\"service\"\n\"0\"\t\"two\nlines\"\t4.5\n90\t\t2e0\t\n")]
    [InlineData("arrival,start,end\n0,1,5.5\n90,\"1,000.0\",\"1,002.0\"")]
    [InlineData("arrival,service\n2021-01-04 11:30:00.0000000,0:04:30\n2021-01-04T13:00,00:02:00")]
    [InlineData("arrival,service\n13/01/2021 11:30,0 days 00:04:30\n13/01/2021 13:00,PT2M")]
    [InlineData("arrival,service\n1/13/21 11:30 AM,4.5\n1/13/21 1:00:00 pm,2")]
    [InlineData("arrival;service\n28.02.2021 23:30;4,5\n01.03.2021 01:00;2")]
    [InlineData("arrival,service\n04-Jan-21 11:30,4.5\n\"Monday, January 4th, 2021 1 PM\",2")]
    [InlineData("arrival,service\n2021-03-28T00:30:00Z,4.5\n2021-03-28T03:00:00+01:00,2")]
    [InlineData("arrival,start,end\n12:00 AM,0:10,0:14:30\n1:30,1:40,1:42")]
    public void A_log_may_be_written_in_many_ways(string text) =>
        Assert.Equal([(0, 4.5), (90, 2)], Visits(Read(text, Minutes)));

    [Fact]
    public void A_log_may_be_saved_in_any_encoding()
    {
        var network = Network.Of(SlowNext, Node.Named("Škoda é").WithService(Deterministic(1)));
        Encoding[] encodings =
        [
            Encoding.UTF8,
            Encoding.Unicode,
            new UnicodeEncoding(true, false),
            Encodings.Named("1252")!,
        ];
        foreach (var encoding in encodings)
        {
            var log = LogFile.Read(Write("log.csv", "arrival,node\n2,škoda É", encoding), network).Log;
            Assert.Equal([3], network.RunTo(9, new() { Log = log }).Exits("Škoda é"));
        }
        Assert.Equal(1, LogFile.Read(Write("log.csv", "arrival,node\n2,S\u030Ckoda e\u0301"), network).Log.Count);
        var polish = Network.Of(Node.Named("Łódź").WithService(Deterministic(1)));
        var path = Write("log.csv", "arrival,node\n2,Łódź", Encodings.Named("cp1250"));
        Assert.Equal(1, LogFile.Read(path, polish, new() { Encoding = "windows-1250" }).Log.Count);
    }

    [Theory]
    [InlineData(
        "arrival\n03/04/2021\n05/04/2021",
        "log.csv:2: column \"arrival\": \"03/04/2021\" could be day-first or month-first, and no other date shows which; give --date-order"
    )]
    [InlineData("arrival,x\n\"1,234\",a", "give --decimal")]
    [InlineData(
        "arrival\n13/04/2021\n04/13/2021",
        "log.csv:3: column \"arrival\": \"04/13/2021\" is not a date when read day-first"
    )]
    [InlineData(
        "title\narrival,service\n1,2\n\nsoon,2\n3,-1",
        "log.csv:5: column \"arrival\": \"soon\" is not a number"
    )]
    [InlineData("title\narrival,service\n1,2\n\nsoon,2\n3,-1", "log.csv:6: column \"service\": \"-1\" is negative")]
    [InlineData("arrival,service\n,2\n1,2", "log.csv:2: column \"arrival\": an empty cell")]
    [InlineData("arrival,service\n1,5,2,5", "has 4 cells")]
    [InlineData("arrival,note\n1,\"open\n2,x\n3,y", "log.csv:2: a quote is not closed")]
    [InlineData("arrival,start,end\n1,5,4", "is before the start")]
    [InlineData("arrival\n2021-02-30\n2021-02-03", "is not in the calendar")]
    [InlineData("arrival\n2021-02-03 10:00Z\n2021-02-03 11:00", "offset from UTC")]
    [InlineData("arrival,node\n1,Dsk", "did you mean \"Desk\"")]
    [InlineData("when,who\n1,2", "--column arrival=HEADER, from when, who")]
    [InlineData("arrival,Arrival\n1,2", "two columns")]
    [InlineData("arrival\n", "no rows")]
    public void What_is_ambiguous_or_bad_is_named_by_line_column_and_remedy(string text, string message) =>
        IsRefused(message, () => Read(text, Minutes));

    [Fact]
    public void Options_settle_what_is_ambiguous()
    {
        const string dates = "when\n03/04/2021\n05/04/2021";
        var days = new LogOptions
        {
            TimeUnit = TimeSpan.FromDays(1),
            Columns = new Dictionary<LogRole, string> { [LogRole.Arrival] = "WHEN" },
        };
        Assert.Equal([(0, 7), (2, 7)], Visits(Read(dates, days with { DateOrder = DateOrder.DayFirst })));
        Assert.Equal(
            [(3, 7), (64, 7)],
            Visits(Read(dates, days with { DateOrder = DateOrder.MonthFirst, Origin = "2021-03-01" }))
        );
        Assert.Equal([(1234, 7)], Visits(Read("arrival,x\n\"1,234\",a", new() { DecimalMark = '.' })));
        Assert.Contains(
            "time 0 is 2021-04-03 00:00:00, the earliest arrival; --origin sets another",
            Read(dates, days with { DateOrder = DateOrder.DayFirst }).Notes
        );
        IsRefused("give an earlier --origin", () =>
            Read(dates, days with { DateOrder = DateOrder.DayFirst, Origin = "2021-04-04" })
        );
        Mentions("serial dates", Read("arrival\n44270.375", Minutes).Warnings.Single().Message);
        IsRefused("--time-unit", () => Read("arrival\n2021-01-04", new()));
    }

    [Fact]
    public void A_customers_rows_are_their_route_and_waits_are_worked_out_afresh()
    {
        var run = Clinic.RunTo(
            99,
            new()
            {
                Log = Read("customer,node,arrival,service\nB,Next,30,1\nA,1,0,2\nB,desk,1,\nA,Desk,50,3", new()).Log,
            }
        );
        Assert.Equal(
            [(1, "Desk", 0, 2), (2, "Desk", 1, 9), (2, "Next", 0, 10), (1, "Desk", 7, 12)],
            run.Records.Select(record => (record.Id, record.Node, record.WaitingTime, record.ExitDate))
        );
    }

    [Fact]
    public void What_the_log_lacks_is_drawn_from_the_model()
    {
        var network = Sample("triage");
        var log = LogFile
            .Read(
                Write("log.csv", "arrival\n" + string.Join('\n', Enumerable.Range(0, 4000).Select(i => i * 100))),
                network
            )
            .Log;
        var run = new Simulation(network, new SimulationOptions { Log = log });
        Assert.Equal(StopReason.Exhausted, run.Run(Stop.WhenExhausted));
        Assert.Equal(4000, run.Summary.Customers.Completed);
        Near(1000, run.Summary["Doctors"]["Urgent"].Served, 4 * Math.Sqrt(750));
    }

    [Fact]
    public void Ciws_records_are_read_as_pandas_saves_them()
    {
        var file = Read(
            """
            ,id_number,customer_class,original_customer_class,node,arrival_date,waiting_time,service_start_date,service_time,service_end_date,time_blocked,exit_date,destination,queue_size_at_arrival,queue_size_at_departure,server_id,record_type
            0,1,Customer,Customer,1,0.5,0.0,0.5,2.0,2.5,0.0,2.5,2.0,0,1.0,1.0,service
            1,1,Customer,Customer,2,2.5,0.0,2.5,1.0,3.5,0.0,3.5,-1.0,0,0.0,False,service
            2,2,Customer,Customer,1,1.0,nan,nan,nan,nan,nan,1.0,nan,1,nan,nan,rejection
            3,3,Customer,Customer,1,20.0,0.0,20.0,9.0,nan,nan,21.0,nan,0,0,1,interrupted service
            4,3,Customer,Customer,1,20.0,3.0,23.0,4.0,27.0,0.0,27.0,2,0,0,1,service
            """,
            new()
        );
        Assert.Equal(
            [(1, 2.5), (1, 3.5), (2, 9.5), (3, 24), (3, 44)],
            Clinic.RunTo(99, new() { Log = file.Log }).Records.Select(record => (record.Id, record.ExitDate))
        );
        Mentions(
            "processor sharing",
            LogFile
                .Read(At("log.csv"), Clinic.WithNode("Desk", desk => desk.WithServers(Servers.ProcessorSharing())))
                .Warnings.Single()
                .Message
        );
    }

    [Fact]
    public void Records_of_overflow_fed_back_give_each_customer_one_service()
    {
        var network = Network.Of(Desk(5, 0, 1).WithQueueCapacity(0).WithWhenFull(Router.To("Next")), SlowNext);
        using var records = new RecordFile(At("log.csv"));
        new Simulation(network, new SimulationOptions(), records).RunUntil(50);
        records.Finish();
        var roomy = network.WithNode("Desk", desk => desk.WithServers(2));
        var again = roomy.RunTo(50, new() { Log = LogFile.Read(At("log.csv"), roomy).Log });
        Assert.Equal([(1, "Desk"), (2, "Next")], again.Records.Select(record => (record.Id, record.Node)));
    }

    [Fact]
    public void A_drained_runs_records_fed_back_give_the_same_waits()
    {
        const Features features =
            Features.Capacities
            | Features.GeneralTimes
            | Features.Routers
            | Features.Routes
            | Features.Slots
            | Features.Shifts
            | Features.Classes
            | Features.Batches
            | Features.SystemCapacity
            | Features.InfiniteServers;
        var compared = 0;
        Prop.ForAll(
                Generators.Networks(NetworkShape.Any.WithFeatures(features).WithTopology(Topology.FeedForward)),
                Gen.Choose(0, 999).ToArbitrary(),
                (endless, seed) =>
                {
                    var network = WithFewArrivals(endless, new Random(seed));
                    using var records = new RecordFile(At("log.csv"));
                    var first = new Simulation(network, new SimulationOptions(), records);
                    first.Run(Stop.WhenExhausted);
                    records.Finish(withUnfinished: true);
                    if (first.Records.Count == 0)
                        return;
                    var second = new Simulation(
                        network,
                        new SimulationOptions
                        {
                            Source = RandomSource.Keyed(99),
                            Log = LogFile.Read(At("log.csv"), network).Log,
                        }
                    );
                    second.Run(Stop.WhenExhausted);
                    Assert.Equal(first.Records, second.Records);
                    compared += first.Records.Count;
                }
            )
            .Holds(150);
        Assert.True(compared > 5000);
    }

    [Fact]
    public void A_log_can_be_built_in_code_and_a_run_on_it_saves_and_resumes()
    {
        var log = ArrivalLog.Of([
            new(5, "Customer", [new("Next", 1)], Leaves: true),
            new(1, "Customer", [new("Desk", 2), new("Next", null)], Leaves: true),
        ]);
        Snapshot.Save(Clinic.RunTo(2, new() { Log = log }), At("snapshot"));
        var resumed = Snapshot.Load(At("snapshot"));
        resumed.Run(Stop.WhenExhausted);
        Assert.Equal([3, 23, 24], resumed.Records.Select(record => record.ExitDate));
        IsRefused("no node \"Next\"", () => Desk(1).RunTo(1, new() { Log = log }));
    }

    // The dates differ between streams and miss every slot and shift, so that no tie leaves the order to chance.
    private static Network WithFewArrivals(Network endless, Random dice)
    {
        Node Shortened(Node node)
        {
            foreach (var cls in endless.Classes.Where(cls => node.SettingsFor(cls.Name).Arrivals is not null).ToList())
            {
                var dates = Dates(Enumerable.Range(0, 15).Select(_ => dice.NextDouble() * 30));
                node = node.WithArrivals(dates, endless.Classes.Length > 1 ? cls.Name : null);
            }

            return node;
        }

        return endless.WithNodes(endless.Nodes.Select(Shortened)).WithTies(TiePolicy.Ordered);
    }

    private static IEnumerable<(double Arrival, double Service)> Visits(LogFile file) =>
        Clinic
            .RunTo(1e4, new() { Log = file.Log })
            .Services()
            .Select(record => (record.ArrivalDate, record.ServiceTime!.Value));

    private LogFile Read(string text, LogOptions options) => LogFile.Read(Write("log.csv", text), Clinic, options);
}
