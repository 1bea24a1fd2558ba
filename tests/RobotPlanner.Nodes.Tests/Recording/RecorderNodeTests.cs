using System.Collections.Concurrent;
using System.Globalization;
using RobotPlanner.Nodes.Recording;
using RobotPlanner.Nodes.Tests.Driving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests.Recording;

public sealed class RecorderNodeTests : IDisposable
{
    private const string Lane = """
        waypoints: {a: {x: 0, y: 0}, b: {x: 10, y: 0}}
        arcs: [{from: a, to: b, two_way: true, energy: 0.5}]
        """;

    private readonly TemporaryFolder folder = new();
    private readonly Site site = new();
    private readonly ConcurrentQueue<DiagnosticArrayMsg> diagnostics;
    private readonly string[] parameters;

    public RecorderNodeTests()
    {
        diagnostics = site.Record<DiagnosticArrayMsg>("diagnostics");
        parameters = [$"roadmap:={folder.Write("site.yaml", Lane)}", $"log:={folder.File("log.csv")}"];
    }

    public void Dispose()
    {
        site.Dispose();
        folder.Dispose();
    }

    [Fact]
    public async Task It_logs_each_arc_while_it_runs_and_warns_of_drift()
    {
        var clock = site.Observer.CreatePublisher<ClockMsg>("clock");
        var frames = site.Observer.CreatePublisher<TFMessageMsg>("tf");
        var battery = site.Observer.CreatePublisher<BatteryStateMsg>("battery_state");
        site.Start(context => new RecorderNode(context), "", [.. parameters, "use_sim_time:=true"]);
        await site.Until(() => Says("nothing is heard on 'battery_state'"));

        // The robot shuttles at 1 m/s and 360 W for as long as it takes, so a loaded machine only loses some arcs.
        var time = 0.0;
        await site.Until(() => Says("more energy than the roadmap expects"), () =>
        {
            time += 0.5;
            var stamp = TimeMsg.From(TimeSpan.FromSeconds(time));
            var place = new TransformMsg
            {
                Translation = new() { X = Math.Abs((time % 20) - 10) },
                Rotation = new() { W = 1 },
            };
            var header = new HeaderMsg { Stamp = stamp, FrameId = "map" };
            frames.Publish(new()
            {
                Transforms = [new() { Header = header, ChildFrameId = "base_link", Transform = place }],
            });
            clock.Publish(new() { Clock = stamp });
            battery.Publish(new() { Voltage = 24, Current = -15 });
        });

        var rows = File.ReadLines(folder.File("log.csv")).Skip(1).Select(line => line.Split(',')).ToArray();
        var energies = rows.Select(row => double.Parse(row[3], CultureInfo.InvariantCulture)).Order().ToArray();
        Assert.InRange(energies[energies.Length / 2], 0.8, 1.2);
        Assert.Equal(["ab", "ba"], rows.Select(row => row[0] + row[1]).Distinct().Order());
    }

    [Fact]
    public async Task A_roadmap_that_breaks_while_it_runs_is_a_warning()
    {
        site.Start(context => new RecorderNode(context), "", parameters);

        folder.Write("site.yaml", "waypoints: {a: {}, b: {}}\narcs: [{from: a, to: b}]");

        await site.Until(() => Says("expected arcs whose waypoints have positions"));
    }

    [Fact]
    public void It_does_not_start_on_another_kind_of_file()
    {
        folder.Write("log.csv", "my notes\n");

        var failure = Assert.Throws<RosException>(
            () => site.Start(context => new RecorderNode(context), "", parameters));

        Assert.Contains("choose another file", failure.Message, StringComparison.Ordinal);
    }

    private bool Says(string text) =>
        diagnostics.LastOrDefault()?.Status[0] is { Level: DiagnosticStatusMsg.WARN } status
        && status.Message.Contains(text, StringComparison.Ordinal);
}
