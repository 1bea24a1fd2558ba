using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Simulation.Missions;

/// <summary>
/// Drives one robot through a schedule. Planners differ only in the energies that they believe: the rules for
/// charging, refusing and stranding are the same for all. docs/operator/missions.md states them.
/// </summary>
internal sealed class MissionRunner
{
    // Taking the arcs off the charge one by one rounds differently from adding them up, by this share of the capacity.
    private const double Rounding = 1e-9;

    // A robot that gets nowhere gives its mission up after this many plans.
    private const int MostPlans = 1000;

    // Larger tables take longer to build than they save.
    private static readonly RouterOptions Tables = new() { TableMemoryLimit = 64L << 20 };

    private readonly Planner planner;
    private readonly TrueEnergies truth;
    private readonly MissionRules rules;
    private readonly bool keepReserve;
    private readonly Dictionary<int, int> visits = [];
    private DrainWatch watch;
    private MissionTally tally;
    private int missionIndex;
    private int position;
    private double charge;

    // Having turned back to a charger, the robot counts on no more of a charge than this for the rest of its mission.
    private double usableShare;

    private MissionRunner(Roadmap believed, TrueEnergies truth, MissionRules rules, bool keepReserve)
    {
        planner = new Planner(believed).WithTables(Tables);
        this.truth = truth;
        this.rules = rules;
        this.keepReserve = keepReserve;
        watch = new DrainWatch(rules.Capacity);
    }

    /// <summary>Why a robot stopped.</summary>
    private enum Halt
    {
        Arrived,
        Refused,
        Stranded,
        Charged,
        Draining,
    }

    /// <param name="believed">The roadmap as the planner knows it.</param>
    /// <param name="schedule">The missions.</param>
    /// <param name="truth">What the arcs really take.</param>
    /// <param name="rules">The battery, and how to plan.</param>
    public static MissionTally Run(Roadmap believed, Schedule schedule, TrueEnergies truth, MissionRules rules)
    {
        var runner = new MissionRunner(schedule.WithoutDeadEndChargers(believed), truth, rules, schedule.IsTour);
        foreach (var mission in schedule.Missions)
        {
            runner.Attempt(mission);
        }

        return runner.tally;
    }

    /// <summary>
    /// The roadmap as a planner without bounds knows it: likely values, plus a share of them. Like any planner, it
    /// does not count on recovered energy.
    /// </summary>
    public static Roadmap WithMargin(Roadmap roadmap, double margin) => roadmap.WithArcs(
    [
        .. roadmap.Arcs.Select(arc => arc with
        {
            Energy = FuzzyEnergy.Crisp(Math.Clamp(TrueEnergies.Likely(arc.Energy) * (1 + margin), 0, Arc.MaxEnergy)),
        }),
    ]);

    private void Attempt(Mission mission)
    {
        visits.Clear();
        usableShare = 1;
        if (mission.Start is { } start)
        {
            PutAt(start);
        }

        var halt = Advance(mission.Goal, after: null);
        for (var plans = 1; halt is Halt.Charged or Halt.Draining && plans < MostPlans; plans++)
        {
            halt = Advance(mission.Goal, halt);
        }

        tally = halt switch
        {
            Halt.Arrived => tally with { Completed = tally.Completed + 1 },
            Halt.Stranded => tally with { Stranded = tally.Stranded + 1 },
            _ => tally with { Refused = tally.Refused + 1 },
        };
        if (halt == Halt.Stranded)
        {
            // Recovered to its goal, it starts the next mission where the other planners' robots do.
            PutAt(mission.Goal);
        }

        missionIndex++;
    }

    /// <summary>Plans once, and drives until there is cause to stop.</summary>
    private Halt Advance(int goal, Halt? after)
    {
        if (Plan(goal) is { } route)
        {
            return Drive(route, isWatched: rules.PlansAgain);
        }

        if (after == Halt.Charged)
        {
            // A factor that forbids every route could never be corrected by driving, so it is forgotten.
            watch = new DrainWatch(rules.Capacity);
            return Halt.Refused;
        }

        // A robot that has used up its reserve would refuse every mission from here on, so it makes for a charger.
        var needsCharger = after == Halt.Draining || watch.Factor > 1 || (keepReserve && Plan(position) is null);
        if (!needsCharger || NearestCharger() is not { } dash)
        {
            return Halt.Refused;
        }

        usableShare = Usable(1);
        return Drive(dash, isWatched: false) == Halt.Stranded ? Halt.Stranded : Recharge();
    }

    private double Usable(double energy) => Math.Min(watch.Usable(energy), usableShare * energy);

    private PlanRequest Request(int goal) =>
        new(planner.Roadmap.Waypoints[position].Id, planner.Roadmap.Waypoints[goal].Id);

    private Route? Plan(int goal) => planner.Plan(Request(goal) with
    {
        Budget = Usable(charge),
        Capacity = Usable(rules.Capacity),
        KeepReserve = keepReserve,
        Risk = rules.Risk,
    }).Route;

    private Route? NearestCharger() => planner.Roadmap.Chargers
        .Select(charger => planner.Plan(Request(charger) with { Objective = Objective.WorstCase }).Route)
        .MinBy(route => route?.Bound);

    /// <param name="route">The route, from where the robot is.</param>
    /// <param name="isWatched">Whether to stop after a charge, or when the battery may not last for the leg.</param>
    private Halt Drive(Route route, bool isWatched)
    {
        var first = 0;
        foreach (var (leg, end) in route.ChargingStops.Append(route.Steps.Length).Index())
        {
            var isLast = leg == route.ChargingStops.Length;
            var arcs = route.Steps[first..end].Select(step => step.Arc).ToArray();
            if (DriveLeg(arcs, route.LegBounds[leg], isLast ? route.Reserve ?? 0 : 0, isWatched) is { } halt)
            {
                return halt;
            }

            if (!isLast && Recharge() is var charged && isWatched)
            {
                return charged;
            }

            first = end;
        }

        return Halt.Arrived;
    }

    /// <summary>Null where the robot gets to the end.</summary>
    private Halt? DriveLeg(int[] arcs, double bound, double reserve, bool isWatched)
    {
        // The leg's bound is shared out among its arcs by their worst cases, as on a real robot.
        double WorstCase(int arc) => Math.Max(0, planner.Roadmap.Arcs[arc].Energy.WorstCase);
        var whole = arcs.Sum(WorstCase);
        var needed = bound + reserve;
        foreach (var (index, arc) in arcs.Index())
        {
            var before = charge;
            if (!Traverse(arc))
            {
                return Halt.Stranded;
            }

            if (rules.PlansAgain)
            {
                var share = whole > 0 ? bound * WorstCase(arc) / whole : 0;
                watch.Record(share, before - charge);
                needed -= share;
            }

            if (isWatched && index < arcs.Length - 1 && watch.MustPlanAgain(charge, needed))
            {
                return Halt.Draining;
            }
        }

        return null;
    }

    /// <summary>False where the battery runs out. What a full battery cannot store is lost.</summary>
    private bool Traverse(int arc)
    {
        var visit = visits.GetValueOrDefault(arc);
        visits[arc] = visit + 1;
        var needed = truth.Draw(missionIndex, arc, visit);
        var drawn = Math.Clamp(needed, Math.Min(0, charge - rules.Capacity), charge);
        tally = tally with { Energy = tally.Energy + drawn };
        charge -= drawn;
        position = planner.Roadmap.Arcs[arc].To;
        return needed <= drawn + (Rounding * rules.Capacity);
    }

    private Halt Recharge()
    {
        charge = rules.Capacity;
        tally = tally with { ChargingStops = tally.ChargingStops + 1 };
        return Halt.Charged;
    }

    private void PutAt(int waypoint)
    {
        position = waypoint;
        charge = rules.Capacity;
        watch = new DrainWatch(rules.Capacity);
    }
}
