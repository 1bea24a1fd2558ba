using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;
using static System.FormattableString;

namespace RobotPlanner.Nodes.Driving;

/// <summary>
/// Takes a robot to a goal: it asks for a route, hands it to the follower leg by leg, waits at the charging stops, and
/// asks again when the route is spoilt. It also keeps the battery. It sees only poses, whatever moves the robot.
/// </summary>
internal sealed class Navigator(Whereabouts place, RobotBattery battery, INavigatorLinks links)
{
    // The metres off its leg at which a robot has been moved by other means. A single move this long was not driven.
    private const double Astray = 1;
    private const double YawReach = 0.25;

    private Queue<Leg> legs = [];
    private PoseStampedMsg goal = new();
    private string goalFloor = "";
    private ArcNews? news;
    private PlanRequestMsg? question;

    /// <summary>The name that its requests carry.</summary>
    public string Robot { get; init; } = "";

    /// <summary>Whether to keep enough to go on from the goal to a charger, where the roadmap has one.</summary>
    public bool KeepReserve { get; init; } = true;

    public Activity Activity { get; private set; }

    /// <summary>Whether it stands still at a charger.</summary>
    public bool IsPluggedIn { get; private set; }

    /// <summary>Drops any earlier goal for this one. An empty floor is told from the pose.</summary>
    public void GoTo(PoseStampedMsg pose, string floor = "")
    {
        (goal, goalFloor) = (pose, floor);
        var (at, waiting) = (pose.Pose.Position, news is null ? " Waiting for the planner." : "");
        Halt(Activity.Planning, Invariant($"New goal at ({at.X:0.##}, {at.Y:0.##}).{waiting}"));
    }

    /// <summary>Takes a status of the planner, with the roadmap if its file has changed.</summary>
    public void Hear(RoadmapStatusMsg status, Roadmap? edited = null)
    {
        // A question under way is asked anew: its answer may be out of date, or have died with the planner.
        var before = news;
        (news, question) = (new(status), null);
        if (edited is not null)
        {
            place.Use(edited);
        }

        if (Activity == Activity.Waiting)
        {
            Halt(Activity.Planning, "The roadmap has changed: trying again.");
        }
        else if (Activity is Activity.Driving or Activity.Charging
            && (edited is null ? Spoilt(news, before ?? news) : "the roadmap's file has changed") is { } reason)
        {
            Halt(Activity.Planning, $"Planning again: {reason}.");
        }
    }

    /// <summary>Takes the robot's pose and motion, so many seconds after the last.</summary>
    public void Observe(PlanarPose pose, Velocity velocity, double seconds)
    {
        var wasFlat = battery.IsFlat;
        Track(pose, velocity);
        var atStop = Activity == Activity.Charging && pose.DistanceTo(legs.Peek().Line.Points[0]) <= Whereabouts.Reach;
        IsPluggedIn = velocity.IsStill && (atStop || place.Waypoint is { IsCharger: true });
        if (IsPluggedIn)
        {
            battery.Refill(seconds);
        }

        switch (Activity)
        {
            case var _ when battery.IsFlat && (!wasFlat || Activity == Activity.Driving):
                Halt(Activity.Stranded, "The battery is empty.");
                break;

            // Asking only at rest makes the route start where the robot will be when the answer comes.
            case Activity.Planning when question is null && news is not null && velocity.IsStill:
                Ask(news);
                break;
            case Activity.Driving when legs.Peek().Deviation > Astray:
            case Activity.Charging when !atStop:
                Halt(Activity.Planning, "Planning again: the robot has left its route.");
                break;
            case Activity.Driving when velocity.IsStill && IsAtEnd(legs.Peek(), pose):
                FinishLeg();
                break;
            case Activity.Charging when battery.IsFull:
                StartLeg();
                break;
        }
    }

    private static bool IsAtEnd(Leg leg, PlanarPose pose) =>
        Math.Max(leg.MetresLeft, pose.DistanceTo(leg.Line.End)) <= Whereabouts.Reach
        && Math.Abs(pose.TurnTo(leg.Yaw ?? pose.Yaw)) <= YawReach;

    /// <summary>Pays for the last move: at the route's prices on a route, and else at the nearest lane's.</summary>
    private void Track(PlanarPose pose, Velocity velocity)
    {
        var moved = place.Pose.DistanceTo(pose.Point);
        if (Activity == Activity.Driving)
        {
            var leg = legs.Peek();
            battery.Drain(leg.Advance(pose, Math.Min(moved, Astray)));
            place.MoveTo(pose, leg.Height, leg.Floor);
        }
        else if (pose != place.Pose)
        {
            place.MoveTo(pose);
            battery.Drain(place.EnergyPerMetre.Scale(velocity.IsStill || moved > Astray ? 0 : moved));
        }
    }

    private void Ask(ArcNews known)
    {
        // The planner would join a robot on a shut lane to some other lane, through whatever lies between.
        var approach = known.Shuts(place.Roadmap, place.LaneArcs) ? place.WayBack() : null;
        var budget = battery.Charge - (approach?.Energy.WorstCase ?? 0);
        if (budget < 0)
        {
            Halt(Activity.Waiting, "Waiting: this lane has closed, and the charge may not last to back out of it.");
            return;
        }

        // A robot a hair past a waypoint is still at it, and need not go round a one-way loop.
        var start = approach?.Points[^1] ?? place.Waypoint?.Position ?? place.Position;
        var request = question = new()
        {
            StartPose = new() { Pose = Poses.ToMessage(start, place.Pose.Yaw) },
            StartFloor = (approach is null ? place.NearerFloor : approach.Floor) ?? "",
            GoalPose = goal,
            GoalFloor = goalFloor,
            Budget = budget,
            Capacity = battery.Capacity,
            KeepReserve = KeepReserve && !place.Roadmap.Chargers.IsEmpty,
            PathResolution = 0,
            Robot = Robot,
        };
        links.Ask(request, reply =>
        {
            if (question == request)
            {
                question = null;
                Take(reply, approach, known);
            }
        });
    }

    private void Take(PlanResponseMsg reply, Section? approach, ArcNews known)
    {
        var route = reply.Route;
        if (reply.Status == PlanResponseMsg.INVALID_REQUEST)
        {
            Halt(Activity.Refused, $"The goal is refused: {reply.Message}");
        }
        else if (reply.Status != PlanResponseMsg.OK)
        {
            Halt(Activity.Waiting, $"Waiting for the roadmap to change, or for another goal: {reply.Message}");
        }
        else if (route.Revision > known.Revision)
        {
            Halt(Activity.Waiting, "Waiting for the status of the roadmap that the route was planned on.");
        }
        else if (route.Path.Poses.Length == 0)
        {
            Halt(Activity.Refused, "The route cannot be driven: it passes a waypoint that has no position.");
        }
        else
        {
            legs = new(RouteLegs.Cut(route, approach, place.Floor));
            StartLeg(approach is null ? "Driving" : "Backing out of the closed lane, then driving");
        }
    }

    private void StartLeg(string doing = "Driving")
    {
        var leg = legs.Peek();
        links.Drive(leg);
        var target = leg.Charger ?? "the goal";
        Become(Activity.Driving, Invariant($"{doing} {leg.Line.Length:0.#} m to {target}, {Charge()}."));
    }

    private void FinishLeg()
    {
        var leg = legs.Dequeue();
        battery.Drain(leg.Finish());
        place.MoveTo(place.Pose, leg.Height, leg.Floor);
        if (leg.Charger is { } charger)
        {
            Become(Activity.Charging, $"Charging at {charger}, reached {Charge()}.");
        }
        else
        {
            Become(Activity.Arrived, $"Arrived, {Charge()}.");
        }
    }

    private string? Spoilt(ArcNews now, ArcNews before) => now.Spoils(legs.SelectMany(leg => leg.ArcsAhead), before);

    private string Charge() =>
        Invariant($"with {battery.Charge:0.##} of {battery.Capacity:0.##} {place.Roadmap.Settings.Unit}");

    private void Halt(Activity activity, string message)
    {
        (legs, question) = ([], null);
        links.Drive(null);
        Become(activity, message);
    }

    private void Become(Activity activity, string message)
    {
        Activity = activity;
        links.Announce(activity, message);
    }
}
