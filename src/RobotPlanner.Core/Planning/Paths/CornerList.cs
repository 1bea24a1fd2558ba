using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Paths;

/// <summary>Lists the corners of a route's path.</summary>
internal static class CornerList
{
    /// <summary>
    /// The poses of the request, the points where they meet the roadmap, every waypoint and the inner points of curves;
    /// null where a waypoint has no position.
    /// </summary>
    /// <param name="route">The route.</param>
    /// <param name="mayBeRounded">Whether to work out which waypoints are fixed, which only rounding needs.</param>
    public static List<Corner>? Of(Route route, bool mayBeRounded)
    {
        var roadmap = route.Roadmap;
        var corners = new List<Corner>(route.Waypoints.Length + 4);
        var nextStep = 0;
        if (route.Entry is { } entry)
        {
            AddFixedIf(entry.Length > 0, entry.From);
            AddFixedIf(route.StartsOnArc || route.Waypoints.IsEmpty, entry.To);
        }

        if (route.StartsOnArc)
        {
            Drive(roadmap, route.Steps[nextStep++], corners);
        }

        for (var i = 0; i < route.Waypoints.Length; i++)
        {
            if (roadmap.Waypoints[route.Waypoints[i]] is not { Position: { } position } waypoint)
            {
                return null;
            }

            corners.Add(new Corner(position, waypoint.Floor)
            {
                IsWaypoint = true,
                IsFixed = mayBeRounded && MustBePassed(i),
            });
            if (nextStep < route.Steps.Length)
            {
                Drive(roadmap, route.Steps[nextStep++], corners);
            }
        }

        var lastOnArc = corners.Count - (route.EndsOnArc ? 1 : 2);
        if (route.Exit is { } exit)
        {
            AddFixedIf(route.EndsOnArc && exit.From != corners[^1].Position, exit.From);
            AddFixedIf(exit.Length > 0, exit.To);
        }

        if (!route.Steps.IsEmpty)
        {
            // The ways on and off are driven like the arcs next to them.
            corners[0] = DrivenLike(roadmap.Arcs.ItemRef(route.Steps[0].Arc), corners[0]);
            for (var i = lastOnArc + 1; i < corners.Count; i++)
            {
                corners[i] = DrivenLike(roadmap.Arcs.ItemRef(route.Steps[^1].Arc), corners[i]);
            }
        }

        return corners;

        bool MustBePassed(int i) =>
            (i == 0 && !route.StartsOnArc) || (i == route.Waypoints.Length - 1 && !route.EndsOnArc)
            || route.ChargingStops.Contains(i) || route.ViaOrder.Contains(WaypointAt(i).Id)
            || WaypointAt(i - 1).Floor != WaypointAt(i).Floor || WaypointAt(i + 1).Floor != WaypointAt(i).Floor;

        Waypoint WaypointAt(int i) => roadmap.Waypoints[route.Waypoints[Math.Clamp(i, 0, route.Waypoints.Length - 1)]];

        void AddFixedIf(bool isWanted, Position position)
        {
            if (isWanted)
            {
                corners.Add(new Corner(position, Floor: null) { IsFixed = true });
            }
        }
    }

    /// <summary>
    /// Notes on the last corner how a step is driven, and adds the inner points that the step passes.
    /// </summary>
    private static void Drive(Roadmap roadmap, in RouteStep step, List<Corner> corners)
    {
        ref readonly var arc = ref roadmap.Arcs.ItemRef(step.Arc);
        if (arc.IsReverse || arc.HasTraits)
        {
            corners[^1] = DrivenLike(arc, corners[^1]);
        }

        if (arc.Shape.IsEmpty || roadmap.Geometry(step.Arc) is not { } line)
        {
            return;
        }

        var margin = Spot.SamePlace / line.Length;
        for (var i = 1; i < line.Points.Length - 1; i++)
        {
            var fraction = line.FractionAt(i);
            if (fraction > step.Enter + margin && fraction < step.Leave - margin
                && line.Points[i] != corners[^1].Position)
            {
                var floor = roadmap.Waypoints[fraction <= 0.5 ? arc.From : arc.To].Floor;
                corners.Add(DrivenLike(arc, new Corner(line.Points[i], floor)));
            }
        }
    }

    private static Corner DrivenLike(in Arc arc, Corner corner) =>
        corner with { IsReverse = arc.IsReverse, SpeedLimit = arc.SpeedLimit };
}
