using PureQueue;

namespace Samples;

/// <summary>Two scenarios on the same customers, as a page that plays them.</summary>
internal static class Watching
{
    public static void Run()
    {
        static Animation Morning(Network network) =>
            Timeline.Of(State.Initial(network, seed: 0), Stop.AtTime(240)).Animate();

        var oneDesk = ModelFile.Read("desk.yaml");
        var twoDesks = ModelFile.Set(oneDesk, "Desk.servers", 2);
        Morning(oneDesk).WithTitle("One desk").Beside(Morning(twoDesks).WithTitle("Two desks")).Save("morning.html");
    }
}
