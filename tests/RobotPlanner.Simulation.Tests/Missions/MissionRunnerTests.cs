using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Missions;

namespace RobotPlanner.Simulation.Tests.Missions;

public class MissionRunnerTests
{
    // With two waypoints the missions are fixed: out, back, out, back. The tallies are worked by hand.
    [Theory]
    [InlineData(1, 1, 100, 8, 0, 0, 0, 8)] // The battery lasts.
    [InlineData(1, 1, 4, 8, 0, 0, 1, 8)] // It lasts for two round trips.
    [InlineData(1, 1, 1.5, 4, 4, 0, 0, 0)] // No reserve would be left, so it stays at the dock.
    [InlineData(1, 1.5, 2, 4, 0, 4, 0, 8)] // It gets out, dashes for the dock, and runs dry.
    [InlineData(1, 3, 2, 0, 0, 8, 0, 16)] // It never arrives.
    public void A_shuttle_is_tallied_as_by_hand(
        double believed, double real, double capacity,
        int completed, int refused, int stranded, int stops, double energy)
    {
        var schedule = Schedule.Create(Shuttle(real), count: 8, seed: 1)!;

        var tally = MissionRunner.Run(Shuttle(believed), schedule, new(Shuttle(real), Truth.Bounded, 0, 1), capacity);

        Assert.Equal(new MissionTally(completed, refused, stranded, stops, energy), tally);
    }

    [Fact]
    public void Within_the_bounds_no_robot_strands_and_a_sufficient_battery_completes_all()
    {
        var stops = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var roadmap = RandomSite(seed);
            if (Schedule.Create(roadmap, count: 50, seed) is { } schedule)
            {
                var truth = new TrueEnergies(roadmap, Truth.Bounded, correlation: seed % 2, seed);
                var enough = MissionRunner.Run(roadmap, schedule, truth, schedule.SufficientCapacity());
                var small = MissionRunner.Run(roadmap, schedule, truth, 0.6 * schedule.SufficientCapacity());

                Assert.Equal(50, enough.Completed);
                Assert.Equal((50, 0), (small.Completed + small.Refused, small.Stranded));
                stops += enough.ChargingStops;
            }
        }

        Assert.True(stops > 100);
    }

    [Fact]
    public void Planners_that_take_the_same_routes_pay_the_same()
    {
        var roadmap = RoadmapFamilies.Grid(side: 5, seed: 1, chargers: 2);
        var schedule = Schedule.Create(roadmap, count: 100, seed: 1)!;
        var truth = new TrueEnergies(roadmap, Truth.HeavyTailed, correlation: 0.5, seed: 1);

        Assert.Equal(
            MissionRunner.Run(MissionRunner.WithMargin(roadmap, 0), schedule, truth, 1e9),
            MissionRunner.Run(MissionRunner.WithMargin(roadmap, 1), schedule, truth, 1e9));
    }

    [Fact]
    public void A_margin_goes_on_the_middle_of_the_likely_range()
    {
        var roadmap = Shuttle(1).WithArcs([new Arc(0, 1, FuzzyEnergy.FromShape(Trapezoid.Create(1, 3, 5, 20)))]);

        Assert.Equal(FuzzyEnergy.Crisp(5), MissionRunner.WithMargin(roadmap, 0.25).Arcs[0].Energy);
    }

    private static Roadmap Shuttle(double energy) => new(
        [new("dock") { IsCharger = true }, new("shelf")],
        [new(0, 1, FuzzyEnergy.Crisp(energy)), new(1, 0, FuzzyEnergy.Crisp(energy))]);

    /// <summary>Random one-way arcs, some closed: islands, dead ends, and often no charger.</summary>
    private static Roadmap RandomSite(int seed)
    {
        var random = new Random(seed);
        FuzzyEnergy Energy() => random.Next(3) == 0
            ? FuzzyEnergy.Crisp(0.1 * random.Next(9))
            : FuzzyEnergy.FromShape(
                Trapezoid.Create([.. Enumerable.Range(0, 4).Select(_ => random.NextDouble()).Order()]));
        return new Roadmap(
            [.. Enumerable.Range(0, 8).Select(i => new Waypoint($"w{i}") { IsCharger = random.Next(5) == 0 })],
            [
                .. Enumerable.Range(0, seed / 2).Select(_ =>
                    new Arc(random.Next(8), random.Next(8), Energy()) { IsClosed = random.Next(9) == 0 }),
            ]);
    }
}
