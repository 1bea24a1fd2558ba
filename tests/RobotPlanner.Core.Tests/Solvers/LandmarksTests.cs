using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Solvers.Searching;

namespace RobotPlanner.Core.Tests.Solvers;

public class LandmarksTests
{
    [Theory]
    [InlineData(EnergyStyle.Continuous)]
    [InlineData(EnergyStyle.Tied)]
    public void A_steered_search_gives_the_chains_of_the_tables(EnergyStyle style)
    {
        var random = new Random(10);
        Roadmap[] shapes =
        [
            RoadmapFamilies.Grid(30).Shuffled(),
            RoadmapFamilies.Geometric(900),
            RandomRoadmaps.Create(random, 200, 300),
            RandomRoadmaps.Create(random, 200, 700),
            Routers.Crisp([.. Enumerable.Range(0, 200).Select(i => (i, i + 1, 1.0))]),
        ];
        foreach (var roadmap in shapes.Select(shape => shape.Repriced(random, style)))
        {
            var count = roadmap.Waypoints.Length;
            var steered = Router.Create(roadmap, options: new() { TableMemoryLimit = Landmarks.BytesFor(count) });
            var tables = Router.Create(roadmap);
            Assert.NotNull(steered.Landmarks);
            for (var round = 0; round < 1000; round++)
            {
                var (from, to) = (random.Next(count), random.Next(count));
                var exclusions = round % 2 == 0 ? null : new Exclusions(
                    [random.Next(count)], tables.FindChain(from, to)?.Arcs.Take(1) ?? []);
                Routers.AssertSameChain(
                    tables.FindChain(from, to, exclusions), steered.FindChain(from, to, exclusions));
            }
        }
    }

    [Fact]
    public void They_keep_within_the_memory_limit() =>
        Assert.Null(Router.Create(
            RoadmapFamilies.Grid(20), options: new() { TableMemoryLimit = Landmarks.BytesFor(400) - 1 }).Landmarks);
}
