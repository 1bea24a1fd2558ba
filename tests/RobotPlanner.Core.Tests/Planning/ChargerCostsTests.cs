using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Core.Tests.Solvers;

namespace RobotPlanner.Core.Tests.Planning;

public class ChargerCostsTests
{
    [Theory]
    [InlineData(EnergyStyle.Continuous)]
    [InlineData(EnergyStyle.Tied)]
    [InlineData(EnergyStyle.WideRange)]
    public void Through_updates_and_avoid_lists_they_are_the_costs_of_plain_search(EnergyStyle style)
    {
        var random = new Random(1);
        var roadmap = RandomRoadmaps.Create(random, 150, 450, style, chargerShare: 0.08);
        var costs = ChargerCosts.Prepare(Routers.Tables(roadmap, Solver.Sparse), long.MaxValue, 1, default);
        for (var round = 0; round < 30; round++)
        {
            Assert.NotNull(ChargerLabels.TryBuild(costs.Router, 0, default));
            foreach (var length in new[] { 0, 1, 4, ChargerDetours.MaxAvoided })
            {
                AssertLikePlainSearch(costs, new Exclusions(Some(length, 150), Some(length, 450)), random);
            }

            var arc = random.Next(450);
            var changed = round % 2 == 0
                ? roadmap.Arcs[arc] with { IsClosed = !roadmap.Arcs[arc].IsClosed }
                : roadmap.Arcs[arc] with { Energy = RandomRoadmaps.Energy(random, style) };
            roadmap = roadmap.WithArcs(roadmap.Arcs.SetItem(arc, changed));
            costs = costs.WithRouter(costs.Router.WithRoadmap(roadmap));
        }

        int[] Some(int count, int below) => [.. Enumerable.Range(0, count).Select(_ => random.Next(below))];
    }

    private static void AssertLikePlainSearch(ChargerCosts prepared, Exclusions exclusions, Random random)
    {
        var costs = prepared.Avoiding(exclusions);
        var plain = Router.OnDemand(costs.Router.Roadmap);
        var chargers = plain.Roadmap.Chargers;
        var waypoint = random.Next(plain.Roadmap.Waypoints.Length);
        var outward = chargers.Select(charger => Cost(waypoint, charger)).ToArray();
        Assert.Equal(outward, costs.At(waypoint, backward: false).ToArray(), AreClose);
        Assert.Equal(
            chargers.Select(charger => Cost(charger, waypoint)),
            costs.At(waypoint, backward: true).ToArray(),
            AreClose);
        Assert.Equal(outward.Min(), costs.Nearest(waypoint)?.Cost ?? double.PositiveInfinity, AreClose);

        var from = random.Next(chargers.Length);
        var range = 20 * random.NextDouble();
        var row = costs.CostsFrom(from, range, new WorkMeter(default)).TakeWhile(found => found.Cost <= range);
        Assert.Equal(
            chargers.Select(charger => Cost(chargers[from], charger)).Where(cost => cost <= range),
            row.OrderBy(found => found.Charger).Select(found => found.Cost),
            AreClose);

        double Cost(int start, int goal) =>
            plain.FindChain(start, goal, exclusions)?.Energy.Score(plain.Roadmap.Heights) ?? double.PositiveInfinity;

        static bool AreClose(double one, double other) =>
            one == other || Math.Abs(one - other) < 1e-13 * Math.Min(one, other);
    }
}
