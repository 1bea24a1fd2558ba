using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Simulation.Missions;

namespace RobotPlanner.Simulation.Tests.Missions;

public class ScheduleTests
{
    [Fact]
    public void A_tour_keeps_to_the_largest_circuit_with_a_charger()
    {
        // 0 and 1 are an island, 2 to 4 a ring, and 5 a dead end.
        var site = Site([0, 3], (0, 1), (1, 0), (2, 3), (3, 4), (4, 2), (4, 5));

        var schedule = Schedule.Create(site, count: 100, seed: 1)!;

        Assert.True(schedule.IsTour);
        Assert.Equal([3], schedule.Missions.Select(mission => mission.Start).OfType<int>());
        Assert.Equal([2, 3, 4], schedule.Missions.Select(mission => mission.Goal).Distinct().Order());
        Assert.Equal(3, schedule.SufficientCapacity());
    }

    [Fact]
    public void With_no_way_back_to_a_charger_each_mission_is_a_trip_of_its_own()
    {
        var schedule = Schedule.Create(Site([0], (0, 1), (1, 2)), count: 100, seed: 1)!;

        Assert.False(schedule.IsTour);
        Assert.Equal(
            [(0, 1), (0, 2), (1, 2)],
            schedule.Missions.Select(trip => (trip.Start!.Value, trip.Goal)).Distinct().Order());
        Assert.Equal(2, schedule.SufficientCapacity());
    }

    [Fact]
    public void With_no_arc_to_drive_there_is_none() =>
        Assert.Null(Schedule.Create(Site([0], (0, 0)), count: 5, seed: 1));

    private static Roadmap Site(int[] chargers, params (int From, int To)[] arcs) => new(
        [.. Enumerable.Range(0, 6).Select(i => new Waypoint($"w{i}") { IsCharger = chargers.Contains(i) })],
        [.. arcs.Select(arc => new Arc(arc.From, arc.To, FuzzyEnergy.Crisp(1)))]);
}
