using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>
/// Turns requests as ROS sends them into the planner's, which then checks their values. What they leave out comes from
/// the node's parameters, from TF and from the battery. Thread-safe.
/// </summary>
internal sealed class RequestReader
{
    /// <summary>Parts a frame from the floor that follows it, as in <c>map@L2</c>.</summary>
    public const char FloorMark = '@';

    // A robot that localises in the plane reports the height of its own frame above the floor, on whatever floor it is.
    private const double PlanarHeight = 0.5;

    public required Func<RequestDefaults> Defaults { get; init; }

    /// <summary>Takes a pose into a frame, or throws a <see cref="TransformException"/>.</summary>
    public required Func<PoseStampedMsg, string, PoseMsg> Express { get; init; }

    /// <summary>The robot's own frame.</summary>
    public string BaseFrame { get; init; } = "base_link";

    /// <summary>Where budgets come from; null for nowhere.</summary>
    public BatteryTopic? Battery { get; init; }

    /// <exception cref="TransformException">A pose cannot be taken into the roadmap's frame.</exception>
    /// <exception cref="RefusedException">The battery's charge is needed and not known.</exception>
    public PlanRequest Read(PlanRouteRequestMsg message, Roadmap roadmap)
    {
        var defaults = Defaults();
        Location start = message.FromRobot ? RobotPose(roadmap, message.StartFloor)
            : message.StartId.Length > 0 ? message.StartId
            : (Location)Locate(message.StartPose, roadmap, isStart: true, message.StartFloor);
        Location goal = message.GoalId.Length > 0
            ? message.GoalId
            : (Location)Locate(message.GoalPose, roadmap, isStart: false, message.GoalFloor);
        var battery = message is { Budget: PlanRouteRequestMsg.UNSET, IgnoreBattery: false }
            ? Battery?.Read(roadmap.Settings.Unit)
            : null;
        return new(start, goal)
        {
            Via = message.Via,
            AnyOrder = message.AnyOrder,
            Avoid = message.Avoid,
            Objective = ObjectiveOf(message.Objective),
            Profile = message.Profile.Length > 0 ? message.Profile : defaults.Profile,
            Alternatives = (int)Math.Min(message.MaxAlternatives, int.MaxValue),
            Budget = Optional(message.Budget) ?? battery?.Charge,
            Capacity = Optional(message.Capacity) ?? battery?.Capacity,
            Risk = RiskOf(Optional(message.Risk) ?? defaults.Risk),
            KeepReserve = message.KeepReserve,
            ReserveCharger = message.ReserveCharger,
            Tolerance = message.Tolerance,
            PathResolution = Optional(message.PathResolution) ?? defaults.PathResolution,
            CornerRadius = Optional(message.CornerRadius) ?? defaults.CornerRadius,
        };
    }

    /// <summary>Completes a request whose answer has no place for charging stops, as Nav2's have none.</summary>
    /// <exception cref="RefusedException">There is a battery topic, and the charge is not known.</exception>
    public PlanRequest WithDefaults(PlanRequest request, Roadmap roadmap)
    {
        var defaults = Defaults();
        return request with
        {
            Objective = defaults.Objective,
            Profile = defaults.Profile,
            Budget = Battery?.Read(roadmap.Settings.Unit).Charge,
            Risk = RiskOf(defaults.Risk),
            CornerRadius = request.CornerRadius > 0 ? request.CornerRadius : defaults.CornerRadius,
        };
    }

    public Objective ObjectiveOf(byte code) =>
        code == PlanRouteRequestMsg.DEFAULT ? Defaults().Objective : (Objective)code;

    /// <summary>A pose in the roadmap's frame, on the floor given, or else its frame's, or the parameter's.</summary>
    /// <exception cref="TransformException">The transform is missing or stale.</exception>
    public Pose Locate(PoseStampedMsg stamped, Roadmap roadmap, bool isStart, string floor = "")
    {
        var defaults = Defaults();
        var header = stamped.Header;
        if (header.FrameId != roadmap.Settings.Frame && header.FrameId.Split(FloorMark, 2) is [var frame, var named])
        {
            floor = floor.Length > 0 ? floor : named;
            stamped = new() { Header = new() { Stamp = header.Stamp, FrameId = frame }, Pose = stamped.Pose };
        }

        var pose = Express(stamped, roadmap.Settings.Frame);
        var hasHeading = Poses.Heading(stamped.Pose.Orientation) is not null;
        return new Pose(pose.Position.X, pose.Position.Y)
        {
            Z = !defaults.TrustsZ && Math.Abs(pose.Position.Z) < PlanarHeight ? null : pose.Position.Z,
            Yaw = hasHeading ? Poses.Heading(pose.Orientation) : null,
            Floor = floor.Length > 0 ? floor : isStart ? defaults.StartFloor : defaults.GoalFloor,
        };
    }

    /// <summary>Where the robot is now, in the roadmap's frame.</summary>
    /// <inheritdoc cref="Locate" path="/exception"/>
    public Pose RobotPose(Roadmap roadmap, string floor = "") =>
        Locate(new() { Header = new() { FrameId = BaseFrame } }, roadmap, isStart: true, floor);

    // Only the marker itself means "not given": any other negative number is refused, and never read as no limit.
    private static double? Optional(double value) => value == PlanRouteRequestMsg.UNSET ? null : value;

    private static double? RiskOf(double chance) => chance == 0 ? null : chance;
}
