using RobotPlanner.Formats;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;
using Goal = RobotPlanner.Ros.ServerGoal<
    RobotPlanner.Ros.Messages.GoToGoalMsg,
    RobotPlanner.Ros.Messages.GoToResultMsg,
    RobotPlanner.Ros.Messages.GoToFeedbackMsg>;

namespace RobotPlanner.Nodes.Navigation;

/// <summary>
/// The <c>~/go_to</c> action: a <see cref="Mission"/> that senses by TF and the battery's topic, and moves by Nav2. A
/// new goal replaces the last. All its state belongs to the node's thread.
/// </summary>
internal sealed class GoToServer : IMissionLinks, IDisposable
{
    private const int TicksPerFeedback = 5;

    // A tree can end in success when its controller was only canceled, so the robot must also be this near the end.
    private const double ArrivalReach = 1;

    // A dock is at most this many metres from its charger's waypoint.
    private const double DockReach = 1.5;

    private static readonly TimeSpan TickPeriod = TimeSpan.FromMilliseconds(100);

    // A robot that loses its pose or its battery's readings on the way stands and waits at least this long for them.
    private static readonly TimeSpan SensorPatience = TimeSpan.FromSeconds(10);

    private readonly RosNode node;
    private readonly LivePlanner live;
    private readonly PlanningServices planning;
    private readonly RequestReader requests;
    private readonly Whereabouts place;
    private readonly Mission mission;
    private readonly Nav2Driver driver;
    private readonly IDisposable timer;
    private readonly ActionServer<GoToGoalMsg, GoToResultMsg, GoToFeedbackMsg> server;
    private (Goal Goal, TaskCompletionSource<GoToResultMsg> Result)? running;
    private ulong revision;
    private BatteryReading battery;
    private TimeSpan? waitingSince;
    private string message = "";
    private int ticks;

    public GoToServer(
        RosNode node, GoToSettings settings, LivePlanner live, PlanningServices planning, RequestReader requests)
    {
        this.node = node;
        this.live = live;
        this.planning = planning;
        this.requests = requests;
        place = new(new([], []));
        mission = new(place, this, settings.Mission);
        driver = new(node, settings, () => place.Roadmap.Settings.Frame);
        timer = node.CreateTimer(TickPeriod, Tick);
        server = new(node, "~/go_to", RunAsync);
    }

    private bool IsBlind => mission is { Activity: Activity.Waiting, Status: >= GoToResultMsg.NO_TRANSFORM };

    public void Ask(PlanRouteRequestMsg request, Action<PlanRouteResponseMsg> answered) =>
        planning.PlanRoute(request, reply => node.Post(() => answered(reply)));

    public void Drive(Leg? leg)
    {
        if (leg is null)
        {
            driver.Stop();
        }
        else
        {
            // A battery may go on saying that it is full after the robot has left its dock.
            var isDocked = (battery.IsCharging || battery.IsFull) && place.Roadmap.Chargers.Any(IsNear);
            driver.Drive(leg, isDocked, failure => End(leg, failure));
        }
    }

    public bool TryDock(string charger)
    {
        var canDock = driver.CanDock;
        if (canDock)
        {
            driver.Dock(charger, failure =>
            {
                if (failure is null)
                {
                    mission.StartCharging();
                }
                else
                {
                    Fail(failure);
                }
            });
        }

        return canDock;
    }

    public void Announce(Activity activity, string text)
    {
        message = Fault.Printable(text);
        node.Logger.Log(activity is Activity.Waiting or Activity.Refused ? LogLevel.Warn : LogLevel.Info, message);
        if (activity is Activity.Arrived or Activity.Refused or Activity.Idle)
        {
            Finish();
        }
        else
        {
            waitingSince = activity == Activity.Planning ? waitingSince
                : activity == Activity.Waiting ? waitingSince ?? node.Clock.Now
                : null;
            PublishFeedback();
        }
    }

    public void Dispose()
    {
        timer.Dispose();
        server.Dispose();
        driver.Dispose();
    }

    private async Task RunAsync(Goal goal)
    {
        var ended = new TaskCompletionSource<GoToResultMsg>(TaskCreationOptions.RunContinuationsAsynchronously);
        node.Post(() => Begin(goal, ended));
        using var stopping = goal.Stopping.Register(() => node.Post(() =>
        {
            if (running?.Goal == goal)
            {
                mission.Halt(Activity.Idle, "The goal was canceled.", GoToResultMsg.STOPPED);
            }
        }));

        var result = await ended.Task.ConfigureAwait(false);
        if (result.Status == GoToResultMsg.OK)
        {
            goal.Succeed(result);
        }
        else
        {
            goal.Stop(result);
        }
    }

    private void Begin(Goal goal, TaskCompletionSource<GoToResultMsg> ended)
    {
        if (running is not null)
        {
            mission.Halt(Activity.Idle, "The goal was replaced by a newer one.", GoToResultMsg.STOPPED);
        }

        running = (goal, ended);
        waitingSince = null;
        FollowRoadmap();
        mission.Start(goal.Request);
        if (goal.Request.MaxWait is not >= 0)
        {
            Fail(new(GoToResultMsg.INVALID_REQUEST, "max_wait must be 0 or more seconds"));
        }
        else if (Sense(isFirst: true) is { } failure)
        {
            Fail(failure);
        }
    }

    private void Tick()
    {
        if (running is not { Goal.Request.MaxWait: var maxWait })
        {
            return;
        }

        FollowRoadmap();
        var failure = Sense(isFirst: false);
        if (failure is null && IsBlind)
        {
            mission.PlanAgain("the robot's pose and charge are known again");
        }
        else if (failure is not null && !IsBlind)
        {
            mission.Halt(Activity.Waiting, $"Standing still: {failure.Message}.", failure.Status);
        }

        var patience = IsBlind ? Math.Max(maxWait, SensorPatience.TotalSeconds) : maxWait;
        if (mission.Activity == Activity.Waiting && (node.Clock.Now - waitingSince)?.TotalSeconds >= patience)
        {
            mission.Halt(Activity.Refused, message, mission.Status);
        }
        else if (++ticks % TicksPerFeedback == 0)
        {
            PublishFeedback();
        }
    }

    private void FollowRoadmap()
    {
        if (live.Current is var snapshot && snapshot.Revision != revision)
        {
            revision = snapshot.Revision;
            place.Use(snapshot.Roadmap);
            mission.Hear(StatusReport.Of(snapshot, new(), new()));
        }
    }

    /// <summary>Tells the mission of the robot's pose and charge, or returns why they are not known.</summary>
    private RefusedException? Sense(bool isFirst)
    {
        try
        {
            var pose = requests.RobotPose(place.Roadmap);
            var planar = new PlanarPose(pose.X, pose.Y, pose.Yaw ?? 0);
            battery = requests.Battery?.Read(place.Roadmap.Settings.Unit)
                ?? throw new RefusedException(GoToResultMsg.NO_BATTERY, "the parameter battery_topic is not set");
            if (isFirst)
            {
                place.MoveTo(planar, pose.Z ?? 0, pose.Floor is { Length: > 0 } floor ? floor : null);
            }

            mission.Track(planar);
            mission.Step(battery, driver.Idle.IsCompleted, node.Clock.Now);
            driver.LimitSpeed();
            return null;
        }
        catch (TransformException missing)
        {
            return new(GoToResultMsg.NO_TRANSFORM, missing.Message);
        }
        catch (RefusedException refusal)
        {
            return refusal;
        }
    }

    private void End(Leg leg, RefusedException? failure)
    {
        _ = Sense(isFirst: false);
        if (mission.Legs.FirstOrDefault() != leg)
        {
            return;
        }

        if (failure is null && place.Pose.DistanceTo(leg.Line.End) <= ArrivalReach)
        {
            mission.FinishLeg();
        }
        else if (failure is null or { Status: GoToResultMsg.BLOCKED })
        {
            mission.FailLeg(failure?.Message ?? "Nav2 stopped short");
        }
        else
        {
            Fail(failure);
        }
    }

    private bool IsNear(int charger) =>
        place.Roadmap.Waypoints[charger].Position is { } position && place.Pose.DistanceTo(position) <= DockReach;

    private void Fail(RefusedException failure) =>
        mission.Halt(Activity.Refused, $"Giving up: {failure.Message}", failure.Status);

    /// <summary>Ends the goal, once Nav2 has let go of the robot.</summary>
    private void Finish()
    {
        var result = new GoToResultMsg
        {
            Status = mission.Status,
            Message = message,
            ChargedAt = [.. mission.Trip.ChargedAt],
            BlockedArcs = [.. mission.Trip.Blocked],
        };
        var ended = running?.Result;
        running = null;
        driver.Stop();
        _ = driver.Idle.ContinueWith(_ => ended?.SetResult(result), TaskScheduler.Default);
    }

    private void PublishFeedback() => running?.Goal.Publish(new()
    {
        State = mission.Activity.ToString().ToLowerInvariant(),
        Message = message,
        Reason = mission.Reason,
        ChargingStops = [.. mission.Legs.Select(leg => leg.Charger).OfType<string>()],
        DistanceRemaining = mission.Legs.Sum(leg => leg.MetresLeft),
        Charge = battery.Charge,
        EnergyNeeded = mission.Legs.FirstOrDefault()?.Needed ?? 0,
        DrainFactor = mission.DrainFactor,
    });
}
