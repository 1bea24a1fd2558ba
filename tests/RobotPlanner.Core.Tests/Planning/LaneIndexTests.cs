using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

public sealed class LaneIndexTests
{
    [Theory]
    [InlineData(1)]
    [InlineData(9)]
    [InlineData(300)]
    public void Every_lane_and_waypoint_comes_once_and_by_rising_distance(int count)
    {
        var roadmap = RoadmapFamilies.Geometric(count);
        var random = new Random(count);
        var index = new LaneIndex(roadmap);
        var lanes = roadmap.Arcs.Where(arc => arc.From < arc.To).Select(arc => (arc.From, arc.To))
            .Concat(Enumerable.Range(0, count).Select(i => (i, i))).Order().ToList();
        for (var i = 0; i < 20; i++)
        {
            var point = new Position((random.NextDouble() * 40) - 5, (random.NextDouble() * 40) - 5);
            var spots = index.SpotsNear(point).ToList();
            Assert.Equal(lanes, spots.Select(spot => (spot.A, spot.B)).Order());
            Assert.DoesNotContain(spots.Zip(spots.Skip(1)), pair => pair.First.Distance > pair.Second.Distance + 1e-12);
            Assert.DoesNotContain(
                spots, spot => Math.Abs(spot.Point.DistanceTo(point) - spot.Distance) > Spot.SamePlace);
        }
    }

    [Fact]
    public void The_index_outlives_closures_but_not_other_lanes()
    {
        var roadmap = RoadmapFamilies.Grid(4);
        var first = new LaneIndexSource(roadmap);
        var index = first.Index;
        var closed = roadmap.WithArcs([.. roadmap.Arcs.Select(arc => arc with { IsClosed = true })]);
        Assert.Same(index, new LaneIndexSource(roadmap, new LaneIndexSource(closed, first)).Index);
        Assert.NotSame(
            index, new LaneIndexSource(roadmap.WithArcs(roadmap.Arcs.SetItem(0, new Arc(0, 5, default))), first).Index);
        Assert.NotSame(index, new LaneIndexSource(RoadmapFamilies.Grid(4), first).Index);
    }
}
