namespace PureQueue.Tests;

public class TimeUnitTests : LogReadingTests
{
    private const string Stamped = "arrival,service\n2024-03-04 09:00,0:30:00\n2024-03-04 10:30,1:00:00\n";

    private static readonly Network InHours = OneDesk.WithTimeUnit("hours");

    [Fact]
    public void A_log_is_read_in_the_models_unit()
    {
        Assert.Equal([(0, 0.5), (1.5, 1)], Visits(LogFile.Read(Write("log.csv", Stamped), InHours)));
        IsRefused("which it gives as hours", () => LogFile.Read(At("log.csv"), InHours, Minutes));
        IsRefused("give --time-unit", () => LogFile.Read(At("log.csv"), OneDesk.WithTimeUnit("cycles")));
    }

    [Fact]
    public void Plain_numbers_are_in_it_already()
    {
        var file = LogFile.Read(Write("log.csv", "arrival,service\n1,2\n"), InHours);
        Assert.Equal([(1, 2)], Visits(file));
        Assert.Empty(file.Warnings);
    }

    [Fact]
    public void It_is_kept_and_changes_no_run_and_a_run_cannot_change_it()
    {
        var desk = Sample("desk");
        Assert.Equal("minutes", ModelFile.Parse(ModelFile.ToJson(desk)).TimeUnit);
        Assert.Equal(desk.WithTimeUnit(null).RunTo(99).Summary.ToJson(), desk.RunTo(99).Summary.ToJson());
        IsRefused("timeUnit", () => desk.RunTo(99).State.ChangeNetwork(desk.WithTimeUnit("hours")));
        Assert.Equal("min", desk.RunTo(99).State.ChangeNetwork(desk.WithTimeUnit("min")).After.Network.TimeUnit);
    }
}
