using System.Text;
using FsCheck.Fluent;
using Parquet;

namespace PureQueue.Tests;

public class RecordFileTests : InScratchFolder
{
    [Fact]
    public void Csv_has_Ciws_columns_then_names_and_incomplete_records_on_request()
    {
        var network = Network.Of(Desk(1, 0.5, 2, 2.25).WithRouting(Router.To("Next")), SlowNext);
        Assert.Equal(
            [
                "id_number,customer_class,original_customer_class,node,arrival_date,waiting_time,service_start_date,service_time,service_end_date,time_blocked,exit_date,"
                    + "destination,queue_size_at_arrival,queue_size_at_departure,server_id,record_type,node_name,destination_name",
                "1,Customer,Customer,1,0.5,0,0.5,1,1.5,0,1.5,2,0,0,1,service,Desk,Next",
                "2,Customer,Customer,1,2,0,2,1,3,,,2,0,,1,incomplete,Desk,Next",
                "3,Customer,Customer,1,2.25,,,,,,,,1,,,incomplete,Desk,",
                "1,Customer,Customer,2,1.5,0,1.5,,,,,,0,,1,incomplete,Next,",
            ],
            File.ReadAllLines(Saved(network, 5, "records.csv").Path)
        );
    }

    [Theory]
    [InlineData("=1+1", "'=1+1")]
    [InlineData("@SUM(A1)", "'@SUM(A1)")]
    [InlineData("-2", "'-2")]
    [InlineData(" +cmd", "' +cmd")]
    [InlineData("a,\"b\"", "\"a,\"\"b\"\"\"")]
    [InlineData("a;=1", "\"a;=1\"")]
    public void A_name_stays_text_in_a_spreadsheet_and_reads_back_as_a_log(string name, string cell)
    {
        var network = Network
            .Of(SlowNext, Node.Named(name).WithArrivals(Dates([1])).WithService(Deterministic(1)))
            .WithClasses(CustomerClass.Named(name));
        var (path, run) = Saved(network, 5, "records.csv");
        Assert.Equal($"1,{cell},{cell},2,1,0,1,1,2,0,2,-1,0,0,1,service,{cell},exit", File.ReadAllLines(path)[1]);
        Assert.Equal(run.Records, network.RunTo(5, new() { Log = LogFile.Read(path, network).Log }).Records);
    }

    [Fact]
    public void Numbers_are_written_as_the_runtime_writes_them()
    {
        static void Agrees(double value)
        {
            var bytes = new byte[64];
            Assert.Equal(
                value.ToString(CultureInfo.InvariantCulture),
                Encoding.ASCII.GetString(bytes, 0, ShortestDecimal.Write(value, bytes))
            );
        }

        Assert.All(
            [
                0,
                1,
                0.1,
                0.3,
                0.1 + 0.2,
                1e-4,
                9.999e-5,
                1e15,
                1e15 - 0.125,
                123456789012345.6,
                0.5,
                1024,
                1000,
                5e-324,
                1e300,
                double.MaxValue,
                double.PositiveInfinity,
            ],
            Agrees
        );
        Prop.ForAll(Gen.Choose(0, int.MaxValue - 1).ToArbitrary(), seed =>
            {
                for (var i = 0; i < 2000; i++)
                {
                    var value = Math.Pow(10, Hash.Unit(Hash.Of((ulong)seed, i)) * 22 - 6);
                    Array.ForEach(
                        [value, Math.Round(value, i % 9), Math.BitIncrement(Math.Round(value, i % 5))],
                        Agrees
                    );
                }
            })
            .Holds();
    }

    [Fact]
    public async Task Parquet_holds_the_same_records_over_several_row_groups()
    {
        var (path, run) = Saved(Network.Of(Markov(1, 1).WithQueueCapacity(2)), 40_000, "records.parquet");
        await using var reader = await ParquetReader.CreateAsync(path);
        Assert.Equal(RecordFile.ColumnsOf(run.State.Plan), reader.Schema.DataFields.Select(field => field.Name));
        var waits = new List<double?>();
        for (var i = 0; i < reader.RowGroupCount; i++)
        {
            using var group = reader.OpenRowGroupReader(i);
            var column = new double?[group.RowCount];
            await group.ReadAsync<double>(reader.Schema.DataFields[5], column);
            waits.AddRange(column);
        }

        Assert.True(reader.RowGroupCount > 1);
        Assert.Equal(run.Records.Concat(run.Unfinished).Select(record => record.WaitingTime), waits);
    }

    [Fact]
    public void A_file_appears_whole_or_not_at_all()
    {
        Write("records.csv", "precious");
        using (var records = new RecordFile(At("records.csv")))
            new Simulation(Workload("mm1"), new SimulationOptions(), records).RunUntil(5000);
        Assert.Equal(["precious"], Directory.GetFiles(Folder).Select(File.ReadAllText));
        IsRefused("folder does not exist", () => new RecordFile(At("missing/records.csv")));
    }

    private (string Path, Simulation Run) Saved(Network network, double time, string name)
    {
        using var records = new RecordFile(At(name));
        var run = new Simulation(network, new SimulationOptions(), records);
        run.RunUntil(time);
        records.Finish(withUnfinished: true);
        return (At(name), run);
    }
}
