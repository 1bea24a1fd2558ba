using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Tests.Roadmaps;

/// <summary>Pins the meaning of Fixtures/format-1.yaml. A failure here breaks users' files: mend the reader.</summary>
public class FormatOneTests
{
    private readonly Roadmap roadmap = Samples.Load(Samples.Everything);

    [Fact]
    public void Settings()
    {
        Assert.Equal(("hall", "kJ"), (roadmap.Settings.Frame, roadmap.Settings.Unit));
        Assert.Equal(MembershipHeights.Create(0.6, 0.7), roadmap.Heights);
        Assert.Equal(
            """{"site":"Hall 7","surveyed":"2026-03-01","scale":1.50,"code":"007","tags":["indoor",true,null,"12"],"""
            + """ "templates":{"lift":{"two_way":true,"length":0,"metadata":{"kind":"lift"}}}}"""[1..],
            roadmap.Settings.Metadata?.GetRawText());
    }

    [Fact]
    public void Waypoints()
    {
        Assert.Equal(
            [
                new Waypoint("dock") { Position = new(0, 0), Yaw = 1.57, IsCharger = true },
                new Waypoint("007") { Position = new(4, 0) },
                new Waypoint("1.10") { Position = new(4, 6, 0.5) },
                new Waypoint("no") { Position = new(4, 6, 3.5), Floor = "L1" },
                new Waypoint("Küche") { Position = new(-2.5, 6, 3.5), Floor = "L1" },
                new Waypoint("sink"),
            ],
            roadmap.Waypoints.Select(waypoint => waypoint with { Metadata = null }));
        Assert.Equal("""{"plug":"CCS"}""", roadmap.Waypoints[0].Metadata?.GetRawText());
    }

    [Fact]
    public void Arcs() => Assert.Equal(
        [
            "dock->007 {lower: [6, 12, 18, 24], upper: [3, 12, 18, 30]} modelled carpet",
            "007->dock {lower: [6, 12, 18, 24], upper: [3, 12, 18, 30]} modelled carpet",
            """007->1.10 {lower: [3, 4, 5, 6], upper: [2, 4, 5, 9]} ramp {"speed":0.3}""",
            "1.10->007 {lower: [7.5, 15, 22.5, 30], upper: [3.75, 15, 22.5, 37.5]} modelled ramp 7.5",
            """1.10->no {lower: [106, 112, 112, 124], upper: [106, 112, 112, 124]} modelled 0 {"kind":"lift"}""",
            """no->1.10 {lower: [100, 100, 100, 100], upper: [100, 100, 100, 100]} modelled 0 {"kind":"lift"}""",
            "no->Küche {lower: [3, 4, 5, 6], upper: [2, 4, 5, 9]}",
            "no->Küche {lower: [3, 4, 5, 6], upper: [2, 4, 5, 9]}",
            "Küche->no {lower: [1, 2, 2, 4], upper: [1, 2, 2, 4]}",
            "Küche->sink {lower: [2.5, 2.5, 2.5, 2.5], upper: [2.5, 2.5, 2.5, 2.5]} closed",
            "sink->sink {lower: [1, 1, 1, 1], upper: [0, 1, 1, 2]}",
            "dock->1.10 {lower: [11, 22, 32, 44], upper: [6, 22, 32, 54]} modelled hoist 10",
            "1.10->dock {lower: [10, 20, 30, 40], upper: [5, 20, 30, 50]} modelled hoist 10",
        ],
        roadmap.Arcs.Select(arc => string.Join(' ', new object?[]
        {
            $"{roadmap.Waypoints[arc.From].Id}->{roadmap.Waypoints[arc.To].Id}", arc.Energy,
            arc.IsModelled ? "modelled" : null,
            arc.IsClosed ? "closed" : null, arc.Id, arc.Length, arc.Surface, arc.Metadata,
        }.OfType<object>())));

    [Fact]
    public void Warnings() =>
        Assert.Equal(["32:5: warning: self-loop at 'sink'; it is never driven"], Samples.Faults(Samples.Everything));
}
