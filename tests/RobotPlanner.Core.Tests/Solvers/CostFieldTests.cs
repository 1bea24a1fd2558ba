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
            var waypoint = random.Next(12);
            var arcs = new[] { random.Next(26), random.Next(26), random.Next(26) };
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
        var tables = Router.Create(roadmap);
        var searching = Router.OnDemand(roadmap);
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

    [Theory]
    [InlineData(EnergyStyle.Continuous)]
    [InlineData(EnergyStyle.Tied)]
    public void Costs_to_a_goal_are_those_of_its_chains_and_the_same_in_every_mode(EnergyStyle style)
    {
        var roadmap = RandomRoadmaps.Create(new Random(7), 60, 150, style);
        var routers = Routers.All(roadmap);
        for (var goal = 0; goal < 60; goal++)
        {
            var found = Array.ConvertAll(routers, router =>
            {
                using var costs = router.CostsTo(goal);
                return Enumerable.Range(0, 60).Select(costs.From).ToArray();
            });
            var expected = Enumerable.Range(0, 60).Select(from =>
                routers[0].FindChain(from, goal)?.Energy.Score(roadmap.Heights) ?? double.PositiveInfinity);

            Assert.Equal(expected, found[0], (left, right) => left == right || Math.Abs(left - right) < 1e-9);
            Assert.All(found, costs => Assert.Equal(found[0], costs));
        }
    }
}
