using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>Turns the planner's answers into ROS messages.</summary>
internal static class Replies
{
    private static readonly string[] StatusNames =
    [
        "ok", "unknown_waypoint", "off_roadmap", "no_route", "over_budget", "invalid_request", "no_roadmap", "busy",
        "unknown_arc", "not_saved", "internal_error",
    ];

    /// <summary>The name of a status code, which means the same in all services.</summary>
    public static string StatusName(byte status) => StatusNames[status];

    public static PlanResponseMsg ToMessage(this PlanResult result, LiveSnapshot snapshot, string robot, TimeMsg stamp)
    {
        var settings = snapshot.Roadmap.Settings;
        var header = new HeaderMsg { Stamp = stamp, FrameId = settings.Frame };
        var message = new RouteMsg
        {
            Header = header,
            Robot = robot,
            Revision = snapshot.Revision,
            Path = new() { Header = header },
            Membership = [settings.Heights.Lower, settings.Heights.Upper],
            Unit = settings.Unit,
        };
        var reply = new PlanResponseMsg { Status = (byte)result.Status, Message = result.Message, Route = message };
        if (result.Route is { } route)
        {
            Describe(route, message);
        }
        else if (result.Shortfall is { } shortfall)
        {
            (reply.EnergyNeeded, reply.EnergyAvailable) = (shortfall.Needed, shortfall.Available);
            (message.Energy, message.Score) = (ToMessage(shortfall.Energy), shortfall.Score);
            message.OverrunPossibility = [shortfall.OverrunPossibility.Low, shortfall.OverrunPossibility.High];
        }

        return reply;
    }

    public static CostMatrixResponseMsg ToMessage(this CostMatrix matrix, LiveSnapshot snapshot) => new()
    {
        Status = (byte)matrix.Status,
        Message = matrix.Message,
        Revision = snapshot.Revision,
        Unit = snapshot.Roadmap.Settings.Unit,
        Reachable = [.. matrix.Energies.Select(energy => energy is not null)],
        Scores = [.. matrix.Energies.Select(sum => sum?.Score(snapshot.Roadmap.Heights) ?? double.PositiveInfinity)],
        Energies = [.. matrix.Energies.Select(energy => ToMessage(energy ?? FuzzyEnergy.Zero))],
    };

    public static FuzzyEnergyMsg ToMessage(FuzzyEnergy energy) =>
        new() { Lower = energy.Lower.ToArray(), Upper = energy.Upper.ToArray() };

    private static void Describe(Route route, RouteMsg message)
    {
        var roadmap = route.Roadmap;
        message.Waypoints = [.. route.WaypointIds];
        message.ArcEnds = [.. route.Steps.Select(step => roadmap.ArcEnds(step.Arc))];
        message.Arcs = [.. route.Steps.Select((step, i) => roadmap.Arcs[step.Arc].Id ?? message.ArcEnds[i])];
        (message.StartsOnArc, message.EndsOnArc) = (route.StartsOnArc, route.EndsOnArc);
        (message.StartFraction, message.EndFraction) =
            route.Steps.IsEmpty ? (0, 1) : (route.Steps[0].Enter, route.Steps[^1].Leave);
        message.Path.Poses = [.. route.Path.Select(pose => ToMessage(pose, message.Header))];
        message.WaypointPoses = [.. route.WaypointPoses.Select(index => (uint)index)];
        if (route.Waypoints.Any(waypoint => roadmap.Waypoints[waypoint].Floor is not null))
        {
            message.WaypointFloors = [.. route.Waypoints.Select(waypoint => roadmap.Waypoints[waypoint].Floor ?? "")];
        }

        (message.Length, message.Score, message.Reserve) = (route.Length, route.Score, route.Reserve ?? 0);
        message.Energy = ToMessage(route.Energy);
        message.ArcEnergies = [.. route.Steps.Select(step => ToMessage(step.Energy))];
        message.EntryEnergy = ToMessage(route.Entry?.Energy ?? FuzzyEnergy.Zero);
        message.ExitEnergy = ToMessage(route.Exit?.Energy ?? FuzzyEnergy.Zero);
        message.ChargingStops = [.. route.ChargingStopIds];
        message.ChargingStopIndices = [.. route.ChargingStops.Select(index => (uint)index)];
        message.LegEnergies = [.. route.LegEnergies.Select(ToMessage)];
        (message.ViaOrder, message.ViaOrderIsHeuristic) = ([.. route.ViaOrder], route.ViaOrderIsHeuristic);
    }

    public static PoseStampedMsg ToMessage(this PathPose pose, HeaderMsg header) =>
        new() { Header = header, Pose = Poses.ToMessage(pose.Position, pose.Yaw) };
}
