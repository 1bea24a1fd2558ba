using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>Turns the levels of a navigation graph into waypoints and arcs, and joins them by their lifts.</summary>
internal static class RmfGraph
{
    // Open-RMF refuses a lift whose vertices lie further apart in plan than this many metres.
    private const double LiftTolerance = 0.1;

    // Every two stops of a lift are joined, so their number is bounded.
    private const int MaxStops = 200;

    public static void AddTo(RoadmapDraft draft, IReadOnlyList<RmfLevel> levels)
    {
        var names =
            levels.SelectMany(level => level.Vertices).Select(vertex => vertex.Options?["name"]?.Text).ToHashSet();
        var stops = new List<(string Lift, int Waypoint, YamlNode Source)>();
        foreach (var level in levels)
        {
            var indices = new List<int>();
            foreach (var (index, vertex) in level.Vertices.Index())
            {
                indices.Add(AddVertex(draft, level.Name, index, vertex, names));
                if (vertex.Options.OptionalName("lift") is { } lift)
                {
                    stops.Add((lift, indices[^1], vertex.Source));
                }
            }

            draft.ForEach(level.Lanes, lane => AddLane(draft, level, lane, indices[lane.From], indices[lane.To]));
        }

        foreach (var lift in stops.GroupBy(stop => stop.Lift))
        {
            var served = lift.ToArray();
            if (served.Length > MaxStops)
            {
                throw new ImportException(
                    served[MaxStops].Source.Position,
                    Invariant($"lift {Fault.Quote(lift.Key)} has more than the limit of {MaxStops} stops"));
            }

            // A robot waits for the lift once, however many floors it passes, so each two stops get their own ride.
            foreach (var (index, stop) in served.Index())
            {
                foreach (var earlier in served[..index])
                {
                    AddLiftRide(draft, lift.Key, earlier.Waypoint, stop.Waypoint, stop.Source);
                }
            }
        }
    }

    private static int AddVertex(
        RoadmapDraft draft, string level, int index, RmfLevel.Vertex vertex, HashSet<string?> names)
    {
        var extras = WithoutDefaults(vertex.Options, "name", "is_charger");
        var id = vertex.Options.OptionalName("name");
        if (id is not null && draft.Find(id) is not null)
        {
            draft.Remark(vertex.Source, "repeated names, which only their first vertex keeps as its id", id);
            extras.Set("name", id);
            id = null;
        }

        for (var attempt = 1; id is null; attempt++)
        {
            var made = attempt == 1 ? Invariant($"{level}_{index}") : Invariant($"{level}_{index}_{attempt}");
            id = names.Add(made) ? made : null;
        }

        var isCharger = vertex.Options.Flag("is_charger") ?? false;
        var waypoint = new Waypoint(id) { Position = vertex.Position, Floor = level, IsCharger = isCharger };
        draft.NotApplied(extras.ToNode().Only("is_passthrough_point", "mutex", "merge_radius"), "vertices", id);
        return draft.AddWaypoint(vertex.Source.Position, waypoint, extras.ToMetadata());
    }

    private static void AddLane(RoadmapDraft draft, RmfLevel level, RmfLevel.Lane lane, int from, int to)
    {
        var name = $"{draft[from].Id}->{draft[to].Id}";
        if (lane.Options.Flag("is_bidirectional") == true)
        {
            var cause = "lanes marked is_bidirectional, which run one way here as in Open-RMF's fleet adapter";
            draft.Remark(lane.Source, cause, name);
        }

        // The way into a lift closes with it, while the way out stays open.
        var lift = level.Vertices[lane.To].Options.OptionalName("lift");
        var entered = lift != level.Vertices[lane.From].Options.OptionalName("lift") ? lift : null;
        var facing = lane.Options.OptionalName("orientation_constraint");
        var arc = new Arc(from, to, default)
        {
            Length = lane.Length,
            IsReverse = facing == "backward",
            SpeedLimit = draft.SpeedLimit(lane.Options.Optional("speed_limit"), name),
            Groups =
                [.. lane.Doors.Concat([lane.Options.OptionalName("door_name"), entered]).OfType<string>().Distinct()],
        };
        var extras = Extras.From(lane.Options, "is_bidirectional", "speed_limit");
        var applied = facing is "forward" or "backward" ? "orientation_constraint" : "";
        draft.NotApplied(extras.ToNode().Except("door_name", applied), "lanes", name);
        draft.AddArc(lane.Source, arc, extras);
    }

    private static void AddLiftRide(RoadmapDraft draft, string lift, int first, int second, YamlNode source)
    {
        var (start, end) = (draft[first].Position.GetValueOrDefault(), draft[second].Position.GetValueOrDefault());
        if (start.DistanceTo(end with { Z = start.Z }) > LiftTolerance)
        {
            draft.Remark(
                source, "lifts whose vertices lie over 0.1 m apart in plan, which Open-RMF would refuse", lift);
        }

        // The robot stands still during a ride.
        double? length = draft[first].Floor == draft[second].Floor ? null : 0;
        var ride = new Arc(first, second, default) { Length = length, Groups = [lift] };
        draft.AddArc(source, ride, new Extras().Set("lift", lift));
        draft.AddArc(source, ride.WayBack(), new Extras().Set("lift", lift));
    }

    /// <summary>
    /// The options, less flags such as <c>is_parking_spot</c> that are false, as they are where absent.
    /// </summary>
    private static Extras WithoutDefaults(YamlNode? options, params ReadOnlySpan<string> except)
    {
        var extras = Extras.From(options, except);
        foreach (var key in (ReadOnlySpan<string>)["is_holding_point", "is_parking_spot", "is_passthrough_point"])
        {
            if (options?[key] is { } flag && flag.TryBoolean(out var isSet) && !isSet)
            {
                extras.Remove(key);
            }
        }

        return extras;
    }
}
