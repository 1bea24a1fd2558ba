using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>One goal of a mission, what was learnt on the way to it, and its requests for routes.</summary>
/// <param name="goal">The goal as it was given.</param>
/// <param name="place">Where the robot is.</param>
/// <param name="robot">The name that its requests carry.</param>
internal sealed class Trip(GoToGoalMsg goal, Whereabouts place, string robot)
{
    private PoseStampedMsg goalPose = goal.GoalPose;
    private double energyFactor = 1;

    /// <summary>The chargers at which the robot has charged.</summary>
    public List<string> ChargedAt { get; } = [];

    /// <summary>The names of the arcs that it could not pass.</summary>
    public List<string> Blocked { get; } = [];

    /// <summary>The blocked arc that it is still on, if any.</summary>
    public ArcLabel? BlockedOn { get; set; }

    /// <summary>The charge at which its battery said that it was full, if it has.</summary>
    public double FullAt { get; set; } = double.PositiveInfinity;

    /// <summary>
    /// The most of a charge that its plans count on. It falls when the robot has to turn back to a charger, so that it
    /// does not set out on the same hopeless route again and again.
    /// </summary>
    public double UsableShare { get; set; } = 1;

    /// <summary>Whether the goal stays where it is when the robot moves, as one in its own frame would not.</summary>
    public bool IsGoalFixed =>
        goal.GoalId.Length > 0 || GoalFrame.Length == 0 || GoalFrame == place.Roadmap.Settings.Frame;

    private string GoalFrame => goalPose.Header.FrameId.Split(RequestReader.FloorMark)[0];

    /// <summary>
    /// The way out of the blocked arc. The planner would choose the nearer end, which may lie beyond the obstacle.
    /// </summary>
    public (Section Way, string Waypoint)? WayBack() => BlockedOn is { } arc ? place.WayBack(arc, energyFactor) : null;

    /// <summary>Asks for a safe route to the goal, from the robot or else from a waypoint.</summary>
    public PlanRouteRequestMsg ToGoal(string? from, double budget, double? capacity)
    {
        var request = Request(from);
        request.GoalId = goal.GoalId;
        request.GoalPose = goalPose;
        request.GoalFloor = goal.GoalFloor;
        request.Objective = goal.Objective;
        request.Budget = budget;
        request.Capacity = capacity ?? PlanRouteRequestMsg.UNSET;
        request.KeepReserve = goal.KeepReserve && !place.Roadmap.Chargers.IsEmpty;
        return request;
    }

    /// <summary>Asks for a route that goes nowhere, whose reserve names the nearest charger.</summary>
    public PlanRouteRequestMsg FindCharger(string? from)
    {
        var request = Request(from);
        request.GoalId = request.StartId;
        request.GoalPose = request.StartPose;
        request.GoalFloor = request.StartFloor;
        request.KeepReserve = true;
        request.DryRun = true;
        return request;
    }

    /// <summary>Asks for the way to a charger that has the least worst case, whatever the charge.</summary>
    public PlanRouteRequestMsg ToCharger(string? from, string charger)
    {
        var request = Request(from);
        request.GoalId = charger;
        request.Objective = PlanRouteRequestMsg.WORST_CASE;
        return request;
    }

    /// <summary>Takes the profile from a route, and pins a goal whose frame may move with the robot.</summary>
    public void Learn(PlanRouteResponseMsg reply)
    {
        energyFactor = place.Roadmap.Settings.Profiles.GetValueOrDefault(reply.Details.Profile)?.EnergyFactor ?? 1;
        if (!IsGoalFixed)
        {
            var floor = goalPose.Header.FrameId[GoalFrame.Length..];
            goalPose = new() { Header = new() { FrameId = floor }, Pose = reply.Route.Path.Poses[^1].Pose };
        }
    }

    private PlanRouteRequestMsg Request(string? from) => new()
    {
        StartId = from ?? "",

        // A robot a hair past a waypoint is still at it, and need not go round a one-way loop.
        StartPose = new() { Pose = Poses.ToMessage(place.Waypoint?.Position ?? place.Position, place.Pose.Yaw) },
        StartFloor = place.NearerFloor ?? "",
        Avoid = [.. goal.Avoid, .. Blocked],
        Profile = goal.Profile,
        Risk = goal.Risk,
        IgnoreBattery = true,
        PathResolution = 0,
        Robot = robot,
    };
}
