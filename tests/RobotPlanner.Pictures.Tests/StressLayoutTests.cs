using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Pictures;

namespace RobotPlanner.Pictures.Tests;

public class StressLayoutTests
{
    [Theory]
    [InlineData(6)]
    [InlineData(30)]
    public void A_grid_without_positions_unfolds_into_a_grid(int side)
    {
        var grid = RoadmapFamilies.Grid(side).Shuffled();
        var unplaced = Unplaced(grid, _ => true);
        var (places, truth) = (StressLayout.Place(unplaced), grid.Waypoints.Select(w => w.Position!.Value).ToArray());
        var ratios = (
            from i in Enumerable.Range(0, places.Length)
            from j in Enumerable.Range(0, i)
            select places[i].DistanceTo(places[j]) / truth[i].DistanceTo(truth[j])).ToList();

        Assert.InRange(ratios.Max() / ratios.Min(), 1, 3);
        Assert.Equal(places, StressLayout.Place(unplaced));
    }

    [Fact]
    public void Placed_waypoints_stay_and_hold_the_others_among_them()
    {
        var grid = RoadmapFamilies.Grid(side: 7);
        var places = StressLayout.Place(Unplaced(grid, index => index == 24));
        var off = grid.Waypoints.Select((waypoint, i) => waypoint.Position!.Value.DistanceTo(places[i])).ToList();

        Assert.InRange(off[24], 0, grid.ArcLength(0)!.Value / 2);
        Assert.Equal(off[24], off.Sum());
    }

    [Fact]
    public void Islands_and_lone_waypoints_keep_apart()
    {
        var places = StressLayout.Place(Drawn.Load("""
            waypoints: {a: {}, b: {}, c: {}, d: {}, e: {}, f: {}}
            arcs: [{from: a, to: b, energy: 1}, {from: c, to: d, energy: 1}]
            """));

        Assert.All(places.Index(), one =>
            Assert.All(places[..one.Index], other => Assert.InRange(one.Item.DistanceTo(other), 0.5, 5)));
    }

    private static Roadmap Unplaced(Roadmap roadmap, Func<int, bool> which) =>
        new([.. roadmap.Waypoints.Select((waypoint, i) => which(i) ? waypoint with { Position = null } : waypoint)],
            roadmap.Arcs);
}
