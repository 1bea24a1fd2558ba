using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Formats.Tests.Roadmaps;

/// <summary>Pins the meaning of Fixtures/format-2.yaml. A failure here breaks users' files: mend the reader.</summary>
public class FormatTwoTests
{
    private readonly Roadmap roadmap = Samples.Load(Samples.FormatTwo);

    [Fact]
    public void Lengths_energies_and_times() => Assert.Equal(
        [
            "a->b 43 [43, 86, 86, 172] [43, 86, 86, 215]",
            "b->a 43 [43, 86, 86, 172] [43, 86, 86, 215]",
            "b->dock 2 [2, 4, 4, 8] [8, 8, 8, 10]",
            "dock->b 2 [2, 4, 4, 8] [8, 9, 9, 30]",
            "b->top 4 [44, 48, 48, 56] [24, 53, 53, 140]",
            "top->b 4 [-28, -16, -16, 0] [24, 53, 53, 140]",
            "top->a 5 [-4, -3, -3, 1] [25, 55, 55, 145]",
        ],
        roadmap.Arcs.Select(
            (arc, i) => $"{roadmap.ArcName(i)} {roadmap.ArcLength(i)} {arc.Energy.Upper} {roadmap.ArcTime(i)?.Upper}"));

    [Fact]
    public void Shapes_reversing_and_speed_limits()
    {
        Assert.Equal([(0, 20), (3, 20)], roadmap.Arcs[0].Shape.ToArray());
        Assert.Equal([(3, 20), (0, 20)], roadmap.Arcs[1].Shape.ToArray());
        Assert.Equal((true, 0.25), (roadmap.Arcs[2].IsReverse, roadmap.Arcs[2].SpeedLimit));
        Assert.Single(roadmap.Arcs, arc => arc.IsReverse || arc.SpeedLimit is not null);
    }

    [Fact]
    public void Stations_groups_and_profiles()
    {
        Assert.Equal([0, 1], roadmap.Stations["rack"]);
        Assert.Equal([1], roadmap.Stations["bench"]);
        Assert.Equal([4, 5, 6], roadmap.FindArcs("mezzanine").ToArray());
        Assert.Equal([4, 5], roadmap.FindArcs("LiftA").ToArray());
        Assert.Equal([3], roadmap.FindArcs("door").ToArray());
        Assert.Equal(
            ["empty 1 1 ", "loaded 1.5 1.25 mezzanine,dock"],
            roadmap.Settings.Profiles.Select(Samples.Describe).Order(StringComparer.Ordinal));
    }

    [Fact]
    public void It_is_written_as_version_2_and_reads_back_the_same()
    {
        var text = Samples.Written(roadmap);
        Assert.StartsWith("version: 2\n", text);
        Assert.Contains("{from: a, to: b, two_way: true, shape: [[0, 20], [3, 20]]}", text);
        Samples.AssertSame(roadmap, Samples.Load(text));
        Assert.StartsWith("version: 1\n", Samples.Written(Samples.Load(Samples.Everything)));
    }

    [Theory]
    [InlineData("shape: [[1, 1]]", "'shape'")]
    [InlineData("reverse: true", "'reverse'")]
    [InlineData("speed_limit: 1", "'speed_limit'")]
    [InlineData("time: 1", "'time'")]
    [InlineData("groups: [g]", "'groups'")]
    [InlineData("energy: [-1, 1, 2]", "a negative energy")]
    public void Each_addition_needs_the_version_and_is_written_with_it(string key, string what)
    {
        var text = $"energy_model: {{per_metre: 1}}\n{Samples.Head}  - {{from: a, to: b, {key}}}\n";
        Assert.EndsWith($"{what} needs 'version: 2' at the top of the file", Assert.Single(Samples.Faults(text)));
        Assert.StartsWith("version: 2\n", Samples.Written(Samples.Load(text + "version: 2")));
    }

    [Theory]
    [InlineData("{from: a, to: c, energy: 1, shape: [[1, 1]]}", "4:5: waypoint 'c' has no position")]
    [InlineData("{from: a, to: b, energy: 1, shape: [[1, 1, 1]]}", "4:41: expected a point of 'shape' as [x, y]")]
    [InlineData("{from: a, to: b, energy: 1, speed_limit: 0}", "4:46: expected a number of 0.001 or more")]
    [InlineData("{from: a, to: b, energy: 1, time: -1}", "4:39: expected a number of 0 or more for 'time'")]
    [InlineData("{from: a, to: b, energy: -1, two_way: true}", "4:5: driving round 'a->b', 'b->a' gains 2 Wh")]
    [InlineData(
        "{from: a, to: b, energy: 1, groups: lift}\nprofiles: {p: {avoid: [lfit]}}",
        "5:24: 'lfit' names no waypoint, arc or group; did you mean 'lift'?")]
    public void A_fault_gets_one_message(string arc, string expected) =>
        Assert.StartsWith(expected, Assert.Single(Samples.Faults($"{Samples.Head}  - {arc}\nversion: 2")));
}
