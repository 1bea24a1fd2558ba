using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Simulation.Missions;

/// <summary>One trip, between waypoints given by index.</summary>
/// <param name="Start">Where the robot is put, fully charged; null where it goes on from where it is.</param>
/// <param name="Goal">Where it should go.</param>
internal readonly record struct Mission(int? Start, int Goal);

/// <summary>The seeded missions that every planner is given. A route exists for each. Immutable.</summary>
internal sealed class Schedule
{
    private readonly Roadmap roadmap;
    private readonly int[] circuit;

    private Schedule(Roadmap roadmap, int[] circuit, Mission[] missions)
    {
        this.roadmap = roadmap;
        this.circuit = circuit;
        Missions = missions;
    }

    public IReadOnlyList<Mission> Missions { get; }

    /// <summary>
    /// Whether the robot carries its charge from mission to mission, which takes a charger that it can leave and come
    /// back to. Otherwise each mission is a trip of its own.
    /// </summary>
    public bool IsTour => circuit.Length > 1;

    /// <summary>Null where no arc can be driven.</summary>
    public static Schedule? Create(Roadmap roadmap, int count, int seed)
    {
        var random = new Random(seed);
        var missions = new Mission[count];
        var circuit = LargestCircuit(roadmap);
        if (circuit.Length > 1)
        {
            for (int i = 0, last = 0; i < count; i++)
            {
                last = (last + random.Next(1, circuit.Length)) % circuit.Length;
                missions[i] = new Mission(i == 0 ? circuit[0] : null, circuit[last]);
            }

            return new Schedule(roadmap, circuit, missions);
        }

        var starts = roadmap.Arcs.Where(arc => arc.IsDrivable).Select(arc => arc.From).Distinct().ToArray();
        for (var i = 0; i < count && starts.Length > 0; i++)
        {
            var reached = Reach(roadmap, starts[random.Next(starts.Length)], backward: false);
            missions[i] = new Mission(reached[0], reached[random.Next(1, reached.Count)]);
        }

        return starts.Length > 0 ? new Schedule(roadmap, [], missions) : null;
    }

    /// <summary>
    /// A battery with which, by the roadmap's worst cases, no mission need be refused. On a tour it lasts for the
    /// costliest round trip from the first charger; otherwise for the costliest mission.
    /// </summary>
    public double SufficientCapacity()
    {
        // No plan counts on recovered energy, so neither does this.
        var spent = roadmap.Arcs
            .Select(arc => arc with { Energy = FuzzyEnergy.Crisp(Math.Max(0, arc.Energy.WorstCase)) });
        var router = Router.OnDemand(roadmap.WithArcs([.. spent]), Objective.WorstCase);
        if (!IsTour)
        {
            return Missions.Distinct()
                .Max(mission => router.FindChain(mission.Start!.Value, mission.Goal)!.Energy.WorstCase);
        }

        using var outward = router.From(circuit[0]);
        using var back = router.To(circuit[0]);
        return circuit.Max(goal => outward.TryGetEnergy(goal, out var there) && back.TryGetEnergy(goal, out var home)
            ? there.WorstCase + home.WorstCase
            : 0);
    }

    /// <summary>Takes away the chargers from which a tour could not go on, so that no reserve counts on one.</summary>
    public Roadmap WithoutDeadEndChargers(Roadmap believed)
    {
        var deadEnds = IsTour ? believed.Chargers.Except(circuit).ToHashSet() : [];
        var waypoints = believed.Waypoints
            .Select((waypoint, i) => deadEnds.Contains(i) ? waypoint with { IsCharger = false } : waypoint);
        return new Roadmap([.. waypoints], believed.Arcs, believed.Settings);
    }

    /// <summary>The most waypoints that all reach each other and include a charger, which comes first.</summary>
    private static int[] LargestCircuit(Roadmap roadmap)
    {
        int[] largest = [];
        var seen = new HashSet<int>();
        foreach (var charger in roadmap.Chargers.Where(charger => !seen.Contains(charger)))
        {
            var ahead = Reach(roadmap, charger, backward: false);
            int[] circuit = [.. ahead.Intersect(Reach(roadmap, charger, backward: true))];
            seen.UnionWith(circuit);
            largest = circuit.Length > largest.Length ? circuit : largest;
        }

        return largest;
    }

    /// <summary>The origin, then all that it can reach or, backward, be reached from.</summary>
    private static List<int> Reach(Roadmap roadmap, int origin, bool backward)
    {
        List<int> found = [origin];
        var seen = new bool[roadmap.Waypoints.Length];
        seen[origin] = true;
        for (var next = 0; next < found.Count; next++)
        {
            foreach (var index in backward ? roadmap.ArcsInto(found[next]) : roadmap.ArcsFrom(found[next]))
            {
                ref readonly var arc = ref roadmap.Arcs.ItemRef(index);
                var other = backward ? arc.From : arc.To;
                if (arc.IsDrivable && !seen[other])
                {
                    seen[other] = true;
                    found.Add(other);
                }
            }
        }

        return found;
    }
}
