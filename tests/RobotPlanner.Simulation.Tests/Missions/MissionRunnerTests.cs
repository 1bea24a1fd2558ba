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

        var tally = MissionRunner.Run(Shuttle(believed), schedule, Exactly(Shuttle(real)), new(capacity));

        Assert.Equal(new MissionTally(completed, refused, stranded, stops, energy), tally);
    }

    [Theory]
    [InlineData(false, 0, 1, 0, 5)] // It passes the charger with 2 left, and runs dry on the last arc.
    [InlineData(true, 1, 0, 1, 6)] // It notices on the first arc, and stops at the charger.
    public void A_robot_that_plans_again_charges_when_its_battery_falls_too_fast(
        bool plansAgain, int completed, int stranded, int stops, double energy)
    {
        static Roadmap Line(double energy) => new(
            [.. Enumerable.Range(0, 5).Select(i => new Waypoint($"w{i}") { IsCharger = i == 2 })],
            [.. Enumerable.Range(0, 4).Select(i => new Arc(i, i + 1, FuzzyEnergy.Crisp(energy)))]);
        var schedule = Enumerable.Range(0, 1000).Select(seed => Schedule.Create(Line(1), count: 1, seed)!)
            .First(found => found.Missions[0] == new Mission(0, 4));

        var tally = MissionRunner.Run(Line(1), schedule, Exactly(Line(1.5)), new(5) { PlansAgain = plansAgain });

        Assert.Equal(new MissionTally(completed, 0, stranded, stops, energy), tally);
    }

    [Fact]
    public void Recovered_energy_is_stored_up_to_the_capacity()
    {
        // The first descent starts full and stores nothing. Each later one gives back 1 of the 3 that a climb takes.
        var hill = Shuttle(0).WithArcs(
            [new(0, 1, FuzzyEnergy.FromShape(Trapezoid.CreateSigned(-1))), new(1, 0, FuzzyEnergy.Crisp(3))]);

        var tally = MissionRunner.Run(hill, Schedule.Create(hill, count: 8, seed: 1)!, Exactly(hill), new(100));

        Assert.Equal(new MissionTally(8, 0, 0, 0, 9), tally);
    }

    [Theory]
    [InlineData(false, false)]
    [InlineData(true, false)]
    [InlineData(true, true)]
    public void Within_the_bounds_no_robot_strands_and_a_sufficient_battery_completes_all(bool hilly, bool plansAgain)
    {
        var stops = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var roadmap = hilly ? Hilly(RandomSite(seed)) : RandomSite(seed);
            if (Schedule.Create(roadmap, count: 50, seed) is { } schedule)
            {
                var truth = new TrueEnergies(roadmap, Truth.Bounded, correlation: seed % 2, seed);
                var rules = new MissionRules(schedule.SufficientCapacity()) { PlansAgain = plansAgain };
                var enough = MissionRunner.Run(roadmap, schedule, truth, rules);
                var small = MissionRunner.Run(roadmap, schedule, truth, rules with { Capacity = 0.6 * rules.Capacity });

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
            MissionRunner.Run(MissionRunner.WithMargin(roadmap, 0), schedule, truth, new(1e9)),
            MissionRunner.Run(MissionRunner.WithMargin(roadmap, 1), schedule, truth, new(1e9)));
    }

    [Fact]
    public void A_margin_goes_on_the_middle_of_the_likely_range()
    {
        var roadmap = Shuttle(1).WithArcs([new Arc(0, 1, FuzzyEnergy.FromShape(Trapezoid.Create(1, 3, 5, 20)))]);

        Assert.Equal(FuzzyEnergy.Crisp(5), MissionRunner.WithMargin(roadmap, 0.25).Arcs[0].Energy);
    }

    private static TrueEnergies Exactly(Roadmap roadmap) => new(roadmap, Truth.Bounded, correlation: 0, seed: 1);

    /// <summary>Puts each waypoint higher than the one before, so that arcs downhill recover energy.</summary>
    private static Roadmap Hilly(Roadmap flat) => flat.WithArcs(
    [
        .. flat.Arcs.Select(arc => arc with
        {
            Energy = arc.Energy + FuzzyEnergy.FromShape(Trapezoid.CreateSigned(0.25 * (arc.To - arc.From))),
        }),
    ]);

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
