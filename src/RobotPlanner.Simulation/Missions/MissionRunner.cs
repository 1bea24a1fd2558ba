using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Simulation.Missions;

/// <summary>
/// Drives one robot through a schedule. Planners differ only in the energies that they believe: the rules for
/// charging, refusing and stranding are the same for all. docs/operator/missions.md states them.
/// </summary>
internal sealed class MissionRunner
{
    // A share of the capacity. Taking the arcs off one by one rounds differently from adding them up.
    private const double Rounding = 1e-9;

    // Tables take longer to build than they save, past this.
    private static readonly RouterOptions Tables = new() { TableMemoryLimit = 64L << 20 };

    private readonly Planner planner;
    private readonly TrueEnergies truth;
    private readonly double capacity;
    private readonly bool keepReserve;
    private readonly Dictionary<int, int> visits = [];
    private MissionTally tally;
    private int position;
    private double charge;

    private MissionRunner(Roadmap believed, TrueEnergies truth, double capacity, bool keepReserve) =>
        (planner, this.truth, this.capacity, this.keepReserve) =
            (new Planner(believed).WithTables(Tables), truth, capacity, keepReserve);

    /// <param name="believed">The roadmap as the planner knows it.</param>
    /// <param name="schedule">The missions.</param>
    /// <param name="truth">What the arcs really take.</param>
    /// <param name="capacity">The energy of a full battery.</param>
    public static MissionTally Run(Roadmap believed, Schedule schedule, TrueEnergies truth, double capacity)
    {
        var runner = new MissionRunner(schedule.WithoutDeadEndChargers(believed), truth, capacity, schedule.IsTour);
        foreach (var (index, mission) in schedule.Missions.Index())
        {
            runner.Attempt(index, mission);
        }

        return runner.tally;
    }

    /// <summary>The roadmap as a planner without bounds knows it: likely values, plus a share of them.</summary>
    public static Roadmap WithMargin(Roadmap roadmap, double margin) => roadmap.WithArcs(
    [
        .. roadmap.Arcs.Select(arc => arc with
        {
            Energy = FuzzyEnergy.Crisp(Math.Min(Arc.MaxEnergy, TrueEnergies.Likely(arc.Energy) * (1 + margin))),
        }),
    ]);

    private void Attempt(int index, Mission mission)
    {
        visits.Clear();
        if (mission.Start is { } start)
        {
            (position, charge) = (start, capacity);
        }

        var route = Plan(mission.Goal);
        var moving = true;

        // A robot that has used up its reserve would refuse every mission from here on, so it makes for a charger.
        if (route is null && keepReserve && Plan(position) is null && NearestCharger() is { } dash)
        {
            moving = Drive(index, dash);
            if (moving)
            {
                Recharge();
                route = Plan(mission.Goal);
            }
        }

        if (moving && route is null)
        {
            tally = tally with { Refused = tally.Refused + 1 };
        }
        else if (moving && Drive(index, route!))
        {
            tally = tally with { Completed = tally.Completed + 1 };
        }
        else
        {
            // Recovered to its goal, it starts the next mission where the other planners' robots do.
            tally = tally with { Stranded = tally.Stranded + 1 };
            (position, charge) = (mission.Goal, capacity);
        }
    }

    private PlanRequest Request(int goal) =>
        new(planner.Roadmap.Waypoints[position].Id, planner.Roadmap.Waypoints[goal].Id);

    private Route? Plan(int goal) =>
        planner.Plan(Request(goal) with { Budget = charge, Capacity = capacity, KeepReserve = keepReserve }).Route;

    private Route? NearestCharger() => planner.Roadmap.Chargers
        .Select(charger => planner.Plan(Request(charger) with { Objective = Objective.WorstCase }).Route)
        .MinBy(route => route?.Energy.WorstCase);

    /// <summary>False where the battery runs out.</summary>
    private bool Drive(int mission, Route route)
    {
        for (var passed = 0; passed < route.Waypoints.Length; passed++)
        {
            position = route.Waypoints[passed];
            if (route.ChargingStops.Contains(passed))
            {
                Recharge();
            }

            if (passed < route.Steps.Length)
            {
                var arc = route.Steps[passed].Arc;
                var visit = visits.GetValueOrDefault(arc);
                visits[arc] = visit + 1;
                var needed = truth.Draw(mission, arc, visit);
                tally = tally with { Energy = tally.Energy + Math.Min(needed, charge) };
                if (needed > charge + (Rounding * capacity))
                {
                    return false;
                }

                charge = Math.Max(0, charge - needed);
            }
        }

        return true;
    }

    private void Recharge() => (charge, tally) = (capacity, tally with { ChargingStops = tally.ChargingStops + 1 });
}
