using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Driving;

/// <summary>Cuts a route, as the planner sends it, into the legs between its charging stops.</summary>
internal static class RouteLegs
{
    /// <param name="route">A route that has a path.</param>
    /// <param name="approach">The way from the robot to the route's start; null where the robot is there.</param>
    /// <param name="floor">The robot's floor.</param>
    public static List<Leg> Cut(RouteMsg route, Section? approach, string? floor)
    {
        var points = route.Path.Poses.Select(pose => pose.Pose.Position.ToPosition()).ToList();
        var (legs, sections) = (new List<Leg>(), approach is null ? new List<Section>() : [approach]);
        var (from, arc, reached) = (0, 0, approach is null ? floor : approach.Floor);

        // One section ends at each waypoint, and one at the goal. The first and the last may have no arc and no length.
        var last = route.Waypoints.Length;
        for (var i = 0; i <= last; i++)
        {
            var energy = (i == 0 ? ToEnergy(route.EntryEnergy) : default)
                + (i == last ? ToEnergy(route.ExitEnergy) : default);
            ArcLabel? label = null;
            if (arc < route.Arcs.Length && (i > 0 || route.StartsOnArc || last == 0))
            {
                (label, energy) = (new(route.Arcs[arc], route.ArcEnds[arc]), energy + ToEnergy(route.ArcEnergies[arc]));
                arc++;
            }

            var to = i < last ? (int)route.WaypointPoses[i] : points.Count - 1;
            reached = i == last ? reached
                : route.WaypointFloors.ElementAtOrDefault(i) is { Length: > 0 } name ? name
                : null;
            sections.Add(new(points[from..(to + 1)], energy, label, reached));
            from = to;
            if (route.ChargingStopIndices.Contains((uint)i))
            {
                legs.Add(new(sections, floor) { Charger = route.Waypoints[i] });
                (sections, floor) = ([], reached);
            }
        }

        legs.Add(new(sections, floor) { Yaw = Poses.Heading(route.Path.Poses[^1].Pose.Orientation) });
        return legs;
    }

    private static FuzzyEnergy ToEnergy(FuzzyEnergyMsg energy) =>
        FuzzyEnergy.Create(Trapezoid.Create(energy.Lower), Trapezoid.Create(energy.Upper));
}
