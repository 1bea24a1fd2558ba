using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Yaml;
using static System.FormattableString;

namespace RobotPlanner.Formats.Peers.Rmf;

/// <summary>Turns the levels of a navigation graph into waypoints and arcs, and joins them by their lifts.</summary>
internal static class RmfGraph
{
    // Open-RMF refuses a lift whose vertices lie further apart in plan than this many metres.
    private const double LiftTolerance = 0.1;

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

            draft.ForEach(level.Lanes, lane => AddLane(draft, lane, indices[lane.From], indices[lane.To]));
        }

        foreach (var lift in stops.GroupBy(stop => stop.Lift))
        {
            // A navigation graph has no heights, and then the order of the file holds.
            var served = lift.OrderBy(stop => draft[stop.Waypoint].Position?.Z).ToList();
            foreach (var (below, above) in served.Zip(served.Skip(1)))
            {
                AddLiftRide(draft, lift.Key, below.Waypoint, above.Waypoint, above.Source);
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
        return draft.AddWaypoint(vertex.Source, waypoint, extras);
    }

    private static void AddLane(RoadmapDraft draft, RmfLevel.Lane lane, int from, int to)
    {
        if (lane.Options.Flag("is_bidirectional") == true)
        {
            var cause = "lanes marked is_bidirectional, which run one way here as in Open-RMF's fleet adapter";
            draft.Remark(lane.Source, cause, $"{draft[from].Id}->{draft[to].Id}");
        }

        var extras = WithoutDefaults(lane.Options, "is_bidirectional");
        if (lane.Options?["speed_limit"] is { } limit && limit.TryNumber(out var speed) && speed <= 0)
        {
            extras.Remove("speed_limit");
        }

        draft.AddArc(lane.Source, new Arc(from, to, default) { Length = lane.Length }, extras);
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
        draft.AddArc(source, new Arc(first, second, default) { Length = length }, new Extras().Set("lift", lift));
        draft.AddArc(source, new Arc(second, first, default) { Length = length }, new Extras().Set("lift", lift));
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
