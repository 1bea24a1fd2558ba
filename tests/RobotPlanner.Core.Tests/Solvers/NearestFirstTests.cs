using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Tests.Solvers;

public class NearestFirstTests
{
    [Theory]
    [InlineData(EnergyStyle.Continuous, false)]
    [InlineData(EnergyStyle.Continuous, true)]
    [InlineData(EnergyStyle.Tied, false)]
    public void Each_reachable_waypoint_comes_once_by_rising_cost(EnergyStyle style, bool backward)
    {
        var roadmap = RandomRoadmaps.Create(new Random(7), 120, 330, style);
        var router = Router.Create(roadmap);
        var exclusions = new Exclusions([3], [5, 8]);
        for (var origin = 0; origin < 10; origin++)
        {
            var given = new OrderedDictionary<int, double>();
            using var sweep = router.Sweep(origin, backward, exclusions);
            while (sweep.TryNext(out var waypoint, out var cost))
            {
                given.Add(waypoint, cost);
            }

            Assert.Equal(given.Values.Order(), given.Values);
            for (var other = 0; other < 120; other++)
            {
                var chain = router.FindChain(backward ? other : origin, backward ? origin : other, exclusions);
                Assert.Equal(
                    chain?.Energy.Score(roadmap.Heights) ?? -1, given.GetValueOrDefault(other, -1), tolerance: 1e-9);
            }
        }
    }
}
