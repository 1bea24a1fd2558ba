using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Roadmaps;

public class RoadmapHealthTests
{
    // An arc is two digits, and a third character closes it.
    [Theory]
    [InlineData(1, "", "")]
    [InlineData(3, "01 12 20", "")]
    [InlineData(5, "01 10 12 21 34 43", "Island 3,4")]
    [InlineData(3, "01 10 12x 21x 22", "Island 2")]
    [InlineData(3, "01 10 12", "DeadEnd 2")]
    [InlineData(3, "01 10 21", "NoWayIn 2")]
    [InlineData(5, "01 12 20 23 34 43", "DeadEnd 3,4")]
    [InlineData(3, "01 12", "NoWayIn 0; DeadEnd 2")]
    public void It_blames_the_smaller_side(int waypoints, string arcs, string expected)
    {
        var roadmap = Make(waypoints, arcs.Split(' ', StringSplitOptions.RemoveEmptyEntries)
            .Select(arc => new Arc(arc[0] - '0', arc[1] - '0', default) { IsClosed = arc.Length > 2 }));
        Assert.Equal(
            expected,
            string.Join("; ", RoadmapHealth.Examine(roadmap).Select(
                found => $"{found.Trouble} {string.Join(',', found.Waypoints)}")));
    }

    [Fact]
    public void It_agrees_with_the_transitive_closure()
    {
        const int Size = 7;
        var random = new Random(9);
        var all = Enumerable.Range(0, Size).ToArray();
        for (var round = 0; round < 1000; round++)
        {
            var arcs = Enumerable.Range(0, random.Next(25))
                .Select(_ => new Arc(random.Next(Size), random.Next(Size), default) { IsClosed = random.Next(8) == 0 });
            var roadmap = Make(Size, arcs, charger: 0);
            var reach = all.Select(i => new HashSet<int> { i }).ToArray();
            foreach (var arc in all.SelectMany(_ => roadmap.Arcs).Where(arc => !arc.IsClosed))
            {
                reach[arc.From].UnionWith(reach[arc.To]);
            }

            var findings = RoadmapHealth.Examine(roadmap).ToLookup(found => found.Trouble, found => found.Waypoints);
            Assert.Equal(
                all.Where(i => !reach[i].Contains(0)),
                findings[Trouble.NoWayToCharger].SelectMany(group => group).Order());
            Assert.All(
                findings[Trouble.DeadEnd], group => Assert.All(group, i => Assert.Equal(group, reach[i].Order())));
            Assert.All(
                findings[Trouble.NoWayIn], group => Assert.Equal(group, all.Where(i => reach[i].Contains(group[0]))));
            Assert.Equal(reach.All(set => set.Count == Size), findings.Count == 0);
        }
    }

    [Fact]
    public void A_long_ring_does_not_overflow_the_stack() => Assert.Empty(
        RoadmapHealth.Examine(
            Make(200_000, Enumerable.Range(0, 200_000).Select(i => new Arc(i, (i + 1) % 200_000, default)))));

    private static Roadmap Make(int waypoints, IEnumerable<Arc> arcs, int charger = -1) =>
        new(
            [.. Enumerable.Range(0, waypoints).Select(i => new Waypoint($"w{i}") { IsCharger = i == charger })],
            [.. arcs]);
}
