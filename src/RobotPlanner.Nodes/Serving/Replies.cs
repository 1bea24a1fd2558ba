using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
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
        "unknown_arc", "not_saved", "internal_error", "no_transform", "no_battery",
    ];

    /// <summary>The name of a status code, which means the same in all services.</summary>
    public static string StatusName(byte status) => StatusNames[status];

    public static PlanResponseMsg ToMessage(this PlanResult result, LiveSnapshot snapshot, string robot, TimeMsg stamp)
    {
        var header = new HeaderMsg { Stamp = stamp, FrameId = snapshot.Roadmap.Settings.Frame };
        var message = Blank(snapshot.Roadmap.Settings, header, robot, snapshot.Revision);
        var reply = new PlanResponseMsg { Status = (byte)result.Status, Message = result.Message, Route = message };
        if (result.Route is { } route)
        {
            Describe(route, message);
        }
        else if (result.Shortfall is { } shortfall)
        {
            reply.EnergyNeeded = shortfall.Needed;
            reply.EnergyAvailable = shortfall.Available;
            message.Energy = shortfall.Energy.ToMessage();
            message.Score = shortfall.Score;
            message.OverrunPossibility = [shortfall.OverrunPossibility.Low, shortfall.OverrunPossibility.High];
        }

        return reply;
    }

    /// <summary>Gives a reply a status that <c>Plan.srv</c> has. Its message still names the cause.</summary>
    public static PlanResponseMsg WithOlderStatus(this PlanResponseMsg reply)
    {
        if (reply.Status is PlanRouteResponseMsg.NO_TRANSFORM or PlanRouteResponseMsg.NO_BATTERY)
        {
            reply.Status = PlanResponseMsg.INVALID_REQUEST;
        }

        return reply;
    }

    /// <summary>Adds what only <c>PlanRoute.srv</c> has room for, unless the request was refused unplanned.</summary>
    public static PlanRouteResponseMsg WithDetails(this PlanResponseMsg reply, PlanRequest? request, PlanResult? result)
    {
        var main = reply.Route;
        var whole = new PlanRouteResponseMsg
        {
            Status = reply.Status,
            Message = reply.Message,
            Route = main,
            EnergyNeeded = reply.EnergyNeeded,
            EnergyAvailable = request is null ? 0 : request.Budget ?? double.PositiveInfinity,
        };
        if (request is not null && result?.Route is { } route)
        {
            whole.Details = Details(route, request);
            whole.Alternatives = [.. route.Alternatives.Select(Alternative)];
            whole.AlternativeDetails = [.. route.Alternatives.Select(other => Details(other, request))];
            whole.AlternativesAreComplete = route.AlternativesAreComplete;
        }

        return whole;

        RouteMsg Alternative(Route other)
        {
            var message = Blank(other.Roadmap.Settings, main.Header, main.Robot, main.Revision);
            Describe(other, message);
            return message;
        }
    }

    public static CostMatrixResponseMsg ToMessage(this CostMatrix matrix, LiveSnapshot snapshot) => new()
    {
        Status = (byte)matrix.Status,
        Message = matrix.Message,
        Revision = snapshot.Revision,
        Unit = snapshot.Roadmap.Settings.Unit,
        Reachable = [.. matrix.Energies.Select(energy => energy is not null)],
        Scores = [.. matrix.Energies.Select(sum => sum?.Score(snapshot.Roadmap.Heights) ?? double.PositiveInfinity)],
        Energies = [.. matrix.Energies.Select(energy => energy.GetValueOrDefault().ToMessage())],
    };

    private static RouteMsg Blank(RoadmapSettings settings, HeaderMsg header, string robot, ulong revision) => new()
    {
        Header = header,
        Robot = robot,
        Revision = revision,
        Path = new() { Header = header },
        Membership = [settings.Heights.Lower, settings.Heights.Upper],
        Unit = settings.Unit,
    };

    private static RouteDetailsMsg Details(Route route, PlanRequest request) => new()
    {
        Profile = request.Profile ?? "",
        Risk = request.Risk ?? 0,
        Bound = route.Bound,
        LegBounds = [.. route.LegBounds],
        ReserveCharger = route.ReserveChargerId ?? "",
        HasTime = route.Time is not null,
        Time = route.Time.GetValueOrDefault().ToMessage(),
        LeavesClosedLane = route.LeavesClosedLane,
        MayNotBeBest = route.MayNotBeBest,
        Reverse = [.. route.Path.Select(pose => pose.IsReverse)],
        SpeedLimits = [.. route.Path.Select(pose => pose.SpeedLimit ?? 0)],
    };

    private static void Describe(Route route, RouteMsg message)
    {
        var roadmap = route.Roadmap;
        message.Waypoints = [.. route.WaypointIds];
        message.ArcEnds = [.. route.Steps.Select(step => roadmap.ArcEnds(step.Arc))];
        message.Arcs = [.. route.Steps.Select((step, i) => roadmap.Arcs[step.Arc].Id ?? message.ArcEnds[i])];
        message.StartsOnArc = route.StartsOnArc;
        message.EndsOnArc = route.EndsOnArc;
        message.StartFraction = route.Steps.IsEmpty ? 0 : route.Steps[0].Enter;
        message.EndFraction = route.Steps.IsEmpty ? 1 : route.Steps[^1].Leave;
        message.Path.Poses = [.. route.Path.Select(pose => ToMessage(pose, message.Header))];
        message.WaypointPoses = [.. route.WaypointPoses.Select(index => (uint)index)];
        if (route.Waypoints.Any(waypoint => roadmap.Waypoints[waypoint].Floor is not null))
        {
            message.WaypointFloors = [.. route.Waypoints.Select(waypoint => roadmap.Waypoints[waypoint].Floor ?? "")];
        }

        message.Length = route.Length;
        message.Score = route.Score;
        message.Reserve = route.Reserve ?? 0;
        message.Energy = route.Energy.ToMessage();
        message.ArcEnergies = [.. route.Steps.Select(step => step.Energy.ToMessage())];
        message.EntryEnergy = Energies.ToMessage(route.Entry?.Energy ?? FuzzyEnergy.Zero);
        message.ExitEnergy = Energies.ToMessage(route.Exit?.Energy ?? FuzzyEnergy.Zero);
        message.ChargingStops = [.. route.ChargingStopIds];
        message.ChargingStopIndices = [.. route.ChargingStops.Select(index => (uint)index)];
        message.LegEnergies = [.. route.LegEnergies.Select(Energies.ToMessage)];
        message.ViaOrder = [.. route.ViaOrder];
        message.ViaOrderIsHeuristic = route.ViaOrderIsHeuristic;
    }

    public static PoseStampedMsg ToMessage(this PathPose pose, HeaderMsg header) =>
        new() { Header = header, Pose = Poses.ToMessage(pose.Position, pose.Yaw) };
}
