using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Calibration.Tests.Matching;

/// <summary>Small roadmaps to drive on, and the comparison of what was found with what was driven.</summary>
internal static class Sites
{
    /// <summary>A two-way loop a, b, c, d of 10 by 8 m, and a spur from b to e.</summary>
    public static Roadmap Loop { get; } = Of(
        [At("a", 0, 0), At("b", 10, 0), At("c", 10, 8), At("d", 0, 8), At("e", 18, 0)],
        [.. new[] { (0, 1), (1, 2), (2, 3), (3, 0), (1, 4) }
            .SelectMany(ends => new[] { Lane(ends.Item1, ends.Item2), Lane(ends.Item2, ends.Item1) })]);

    public static Waypoint At(string id, double x, double y, double z = 0, string? floor = null) =>
        new(id) { Position = new Position(x, y, z), Floor = floor };

    public static Arc Lane(int from, int to) => new(from, to, FuzzyEnergy.Crisp(0.4));

    public static Roadmap Of(Waypoint[] waypoints, Arc[] arcs) => new([.. waypoints], [.. arcs]);

    /// <summary>Three rounds of the loop, with stops, a dead end and corners that are driven through.</summary>
    public static SyntheticDrive Rounds()
    {
        var drive = new SyntheticDrive(Loop, "a").Stand(20);
        for (var round = 0; round < 3; round++)
        {
            drive.To("b", "e").Stand(30).To("b", "c", "d").Stand(45).To("c", "d", "a").Stand(20);
        }

        return drive;
    }

    /// <summary>Asserts the same arcs in the same order, with energies and times near the truth.</summary>
    public static void AssertSame(IEnumerable<MeasuredTraversal> truth, List<MeasuredTraversal> found, double share)
    {
        Assert.Equal(truth.Select(row => row.Arc), found.Select(row => row.Arc));
        Assert.All(truth.Zip(found), pair =>
        {
            Assert.InRange(pair.Second.Energy / pair.First.Energy, 1 - share, 1 + share);
            Assert.InRange(pair.Second.Seconds!.Value / pair.First.Seconds!.Value, 1 - share, 1 + share);
        });
    }
}
