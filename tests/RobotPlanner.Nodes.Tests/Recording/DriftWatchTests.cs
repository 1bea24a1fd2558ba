using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Recording;

namespace RobotPlanner.Nodes.Tests.Recording;

public class DriftWatchTests
{
    private static readonly Roadmap Lane = RoadmapFile.Parse("""
        waypoints: {a: {}, b: {}}
        arcs: [{from: a, to: b, energy: [0.5, 0.9, 1.1, 2]}]
        """).Value!;

    [Theory]
    [InlineData(null, 1.0, 0.7, 1.3)]
    [InlineData(null, 1.1)]
    [InlineData("took 30% more", 1.2, 1.4)]
    [InlineData("took 40% less", 0.6)]
    [InlineData("3 of the last 30 traversals exceeded", 2.1, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9, 0.9)]
    public void A_lasting_difference_is_drift_and_scatter_is_not(string? warning, params double[] energies)
    {
        var watch = Watch(Enumerable.Range(0, 60).Select(i => energies[i % energies.Length]));

        Assert.Equal(warning is null, watch.Warning is null);
        Assert.Contains(warning ?? "", watch.Warning ?? "", StringComparison.Ordinal);
    }

    [Fact]
    public void Neither_one_costly_drive_nor_a_drift_that_has_passed_is_a_warning()
    {
        Assert.Null(Watch([1, 1, 1, 1, 1, 1, 1, 1, 9]).Warning);
        Assert.Null(Watch([.. Enumerable.Repeat(1.5, 30), .. Enumerable.Repeat(1.0, 30)]).Warning);
    }

    private static DriftWatch Watch(IEnumerable<double> energies)
    {
        var watch = new DriftWatch(Lane, allowed: 0.15);
        energies.ToList().ForEach(energy => watch.Add(new(0, energy)));
        return watch;
    }
}
