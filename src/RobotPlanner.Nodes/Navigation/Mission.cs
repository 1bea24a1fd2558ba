using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;
using static System.FormattableString;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>
/// Takes a robot to a goal: it asks for a route, has it driven leg by leg, waits at the charging stops, and asks again
/// when the route no longer holds. It sees only poses and battery readings, whatever moves the robot. Not thread-safe.
/// </summary>
internal sealed partial class Mission(Whereabouts place, IMissionLinks links, MissionSettings settings)
{
    // Within this many metres of a leg's end, nothing is gained by turning elsewhere.
    private const double LastStretch = 1;

    // A robot stops short of an obstacle, so the blame goes to the arc this many metres ahead of it.
    private const double ObstacleDistance = 0.5;
    private const int MostFailures = 3;

    private Queue<Leg> legs = [];
    private ArcNews? news;
    private DrainWatch? drain;
    private BatteryReading battery;
    private TimeSpan now;
    private double allowed;
    private int failures;

    // Where it began to charge, the most that it has held since, and when that last rose.
    private (PlanarPose Place, double Charge, TimeSpan Time) charging;

    public Activity Activity { get; private set; }

    /// <summary>The code, as in <c>GoTo.action</c>, of why it waits or was refused.</summary>
    public byte Status { get; private set; }

    /// <summary>Why it last planned.</summary>
    public string Reason { get; private set; } = "";

    public Trip Trip { get; private set; } = new(new(), place, settings.Robot);

    /// <summary>The legs still ahead, the first being driven or charged after.</summary>
    public IEnumerable<Leg> Legs => legs;

    public double DrainFactor => drain?.Factor ?? 1;

    /// <summary>Drops any earlier goal for this one.</summary>
    public void Start(GoToGoalMsg goal)
    {
        // A factor that forbids every route could never be corrected by driving, so a new goal forgets it.
        drain = Status == GoToResultMsg.OVER_BUDGET && cause == Cause.Charged ? null : drain;
        Trip = new(goal, place, settings.Robot);
        failures = 0;
        var at = goal.GoalPose.Pose.Position;
        var where = goal.GoalId.Length > 0 ? goal.GoalId : Invariant($"({at.X:0.##}, {at.Y:0.##})");
        Reason = "a new goal";
        cause = Cause.Other;
        Halt(Activity.Planning, $"New goal at {where}.{(news is null ? " Waiting for the planner." : "")}");
    }

    /// <summary>Takes a status of the planner.</summary>
    public void Hear(RoadmapStatusMsg status)
    {
        // A question under way is asked anew: its answer may be out of date, or have died with the planner.
        var before = news;
        news = new(status);
        question = null;
        if (Activity == Activity.Waiting)
        {
            PlanAgain("the roadmap has changed", cause);
        }
        else if (Activity == Activity.Driving
            && news.Spoils(legs.SelectMany(leg => leg.ArcsAhead), before ?? news) is { } reason)
        {
            PlanAgain(reason);
        }
    }

    /// <summary>Takes the robot's pose, and returns the route's price for its progress; null on no route.</summary>
    public FuzzyEnergy? Track(PlanarPose pose)
    {
        if (Activity != Activity.Driving)
        {
            if (pose != place.Pose)
            {
                place.MoveTo(pose);
            }

            return null;
        }

        var leg = legs.Peek();
        var cost = leg.Advance(pose, Math.Min(place.Pose.DistanceTo(pose.Point), settings.MaxDeviation));
        place.MoveTo(pose, leg.Height, leg.Floor);
        Trip.BlockedOn = leg.IsInFirstSection ? Trip.BlockedOn : null;
        return cost;
    }

    /// <summary>Decides what to do. Call it after each <see cref="Track"/>.</summary>
    public void Step(BatteryReading reading, bool isStill, TimeSpan time)
    {
        // What a charger gives at either end of a leg must not pass for thrifty driving.
        var used = reading.IsCharging ? (double?)null : battery.Charge - reading.Charge;
        battery = reading;
        now = time;
        drain ??= reading is { Capacity: null, Charge: 0 } ? null : new(reading.Capacity ?? reading.Charge);
        switch (Activity)
        {
            // Asking only at rest makes the route start where the robot will be when the answer comes.
            case Activity.Planning when isStill:
                AskIfDue();
                break;
            case Activity.Driving:
                Watch(legs.Peek(), used);
                break;
            case Activity.Charging:
                WatchCharging();
                break;
        }
    }

    /// <summary>Notes that the robot has driven its leg to the end.</summary>
    public void FinishLeg()
    {
        var leg = legs.Peek();
        leg.Finish();
        place.MoveTo(place.Pose, leg.Height, leg.Floor);
        Trip.BlockedOn = null;
        if (leg.Charger is not { } charger)
        {
            legs.Clear();
            Become(Activity.Arrived, $"Arrived, {Charge()}.");
        }
        else if (links.TryDock(charger))
        {
            Become(Activity.Docking, $"Docking at {charger}.");
        }
        else
        {
            StartCharging();
        }
    }

    /// <summary>Notes that the robot stands where it can be charged.</summary>
    public void StartCharging()
    {
        charging = (place.Pose, battery.Charge, now);
        Become(Activity.Charging, $"Charging at {legs.Peek().Charger}, reached {Charge()}.");
    }

    /// <summary>Notes that the robot could not get on, and looks for a way round the arc ahead of it.</summary>
    public void FailLeg(string why)
    {
        var leg = legs.Peek();
        var blamed = leg.ArcAhead(ObstacleDistance);
        var isNew = blamed is { } arc && !Trip.Blocked.Contains(arc.Name);
        failures = isNew && leg.Along > LastStretch ? 1 : failures + 1;
        if (failures > MostFailures)
        {
            Halt(Activity.Refused, $"Giving up after {failures} tries that got nowhere: {why}.", GoToResultMsg.BLOCKED);
            return;
        }

        if (blamed is { } blocked)
        {
            Trip.Blocked.AddRange(isNew ? [blocked.Name] : []);
            Trip.BlockedOn = leg.ArcAhead(0) == blocked ? blocked : Trip.BlockedOn;
        }

        PlanAgain(blamed is { Name: var name } ? $"{why} on {name}" : why);
    }

    /// <summary>Stops the robot, to ask for a new route once it stands still.</summary>
    public void PlanAgain(string reason) => PlanAgain(reason, Cause.Other);

    /// <summary>Stops the robot and drops its route.</summary>
    public void Halt(Activity activity, string message, byte status = GoToResultMsg.OK)
    {
        legs = [];
        question = null;
        links.Drive(null);
        Become(activity, message, status);
    }

    private void PlanAgain(string reason, Cause kind)
    {
        Reason = reason;
        cause = kind;
        Halt(Activity.Planning, $"Planning again: {reason}.");
    }

    private void Watch(Leg leg, double? used)
    {
        if (used is { } fall)
        {
            drain?.Record(leg.Allowed - allowed, fall);
        }

        allowed = leg.Allowed;
        if (leg.Deviation > settings.MaxDeviation)
        {
            PlanAgain("the robot has left its route");
        }
        else if (!isLastResort && leg.MetresLeft > LastStretch
            && drain?.MustPlanAgain(battery.Charge, leg.Needed) == true)
        {
            PlanAgain(Invariant($"the battery falls {DrainFactor:0.00} times as fast as planned"), Cause.Drain);
        }
    }

    private void WatchCharging()
    {
        var charger = legs.Peek().Charger!;
        if (battery.IsFull || battery.Charge >= Capacity())
        {
            Trip.ChargedAt.Add(charger);
            Trip.FullAt = battery.IsFull ? battery.Charge : Trip.FullAt;
            PlanAgain($"the battery has been charged at {charger}", Cause.Charged);
        }
        else if (place.Pose.DistanceTo(charging.Place.Point) > settings.MaxDeviation / 2)
        {
            PlanAgain("the robot has left the charger");
        }
        else if (battery.Charge > charging.Charge || battery.IsCharging)
        {
            charging = (charging.Place, Math.Max(battery.Charge, charging.Charge), now);
        }
        else if (now - charging.Time > settings.ChargeTimeout)
        {
            var message = Invariant($"{charger} has given no charge for {settings.ChargeTimeout.TotalSeconds} s.");
            Halt(Activity.Refused, message, GoToResultMsg.CHARGING_FAILED);
        }
    }

    /// <summary>What the robot holds when it leaves a charger; null where that is not known.</summary>
    private double? Capacity() => battery.Capacity is { } full ? Math.Min(settings.ChargeTo * full, Trip.FullAt) : null;

    private string Charge() => Invariant($"with {battery.Charge:0.##} ")
        + (battery.Capacity is { } full ? Invariant($"of {full:0.##} ") : "") + place.Roadmap.Settings.Unit;

    private void Become(Activity activity, string message, byte status = GoToResultMsg.OK)
    {
        Activity = activity;
        Status = status;
        links.Announce(activity, message);
    }
}
