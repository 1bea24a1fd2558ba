using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Tests.Solvers;

public class CostFieldTests
{
    [Theory]
    [InlineData(EnergyStyle.Continuous)]
    [InlineData(EnergyStyle.Tied)]
    [InlineData(EnergyStyle.WideRange)]
    public void Chains_that_keep_off_exclusions_are_those_of_brute_force(EnergyStyle style)
    {
        var random = new Random(5);
        for (var round = 0; round < 60; round++)
        {
            var roadmap = RandomRoadmaps.Create(random, 7, 26, style);
            var (waypoint, arcs) = (random.Next(12), new[] { random.Next(26), random.Next(26), random.Next(26) });
            var exclusions = new Exclusions(waypoint < 7 ? [waypoint] : [], arcs);
            bool IsAllowed(int arc) => !arcs.Contains(arc) && roadmap.Arcs[arc].To != waypoint;
            Router[] routers = [Router.Create(roadmap), Router.OnDemand(roadmap)];
            foreach (var (from, to) in Routers.Pairs(roadmap))
            {
                var expected = from == waypoint ? null : Routers.ByBruteForce(roadmap, from, to, default, IsAllowed);
                foreach (var router in routers)
                {
                    using CostField forward = router.From(from, exclusions), backward = router.To(to, exclusions);
                    Routers.AssertSameChain(expected, router.FindChain(from, to, exclusions));
                    Routers.AssertSameChain(expected, forward.FindChain(to));
                    Routers.AssertSameChain(expected, backward.FindChain(from));
                }
            }
        }
    }

    [Theory]
    [InlineData(EnergyStyle.Continuous)]
    [InlineData(EnergyStyle.Tied)]
    public void A_search_that_stops_and_goes_on_gives_the_chains_of_the_tables(EnergyStyle style)
    {
        var random = new Random(6);
        var roadmap = RoadmapFamilies.Grid(14).Shuffled().Repriced(random, style);
        var (tables, searching) = (Router.Create(roadmap), Router.OnDemand(roadmap));
        for (var origin = 0; origin < 20; origin++)
        {
            using CostField forward = searching.From(origin), backward = searching.To(origin);
            var nearestFirst = Enumerable.Range(0, 196).OrderBy(other => tables.FindChain(origin, other)!.Arcs.Length);
            foreach (var other in nearestFirst.Concat(nearestFirst))
            {
                Routers.AssertSameChain(tables.FindChain(origin, other), forward.FindChain(other));
                Assert.True(backward.TryGetEnergy(other, out var energy));
                Assert.Equal(tables.FindChain(other, origin)!.Energy, energy);
            }
        }
    }

    [Fact]
    public void A_horizon_stops_the_search_but_loses_nothing_within_it()
    {
        var router = Router.OnDemand(Routers.Crisp([.. Enumerable.Range(0, 50).Select(i => (i, i + 1, 0.1))]));
        using var field = router.From(0, horizon: 0.3);

        Assert.Null(field.FindChain(50));
        Assert.NotNull(field.FindChain(3));
    }
}
