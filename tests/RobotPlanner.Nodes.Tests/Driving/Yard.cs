using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Ros.Messages;
using RobotPlanner.Simulation.Driving;

namespace RobotPlanner.Nodes.Tests.Driving;

/// <summary>
/// A navigator with the real planner services, follower and drive around it, stepped by hand with no DDS.
/// </summary>
internal sealed class Yard : INavigatorLinks, IDisposable
{
    private readonly ServiceBench planner;
    private readonly KinematicRobot robot;
    private PathFollower? follower;
    private Action? answer;

    public Yard(string roadmap, RobotBattery battery, string start = "", bool keepReserve = true)
    {
        (planner, Battery, Roadmap) = (new(roadmap), battery, RoadmapFile.Parse(roadmap, "roadmap.yaml").Value!);
        Assert.True(StartingPoint.TryFind(Roadmap, start, out var waypoint, out var error), error);
        Place = new(Roadmap, waypoint);
        (robot, Navigator) = (new(Place.Pose), new(Place, battery, this) { KeepReserve = keepReserve });
        Report();
    }

    public static string Warehouse { get; } = File.ReadAllText(TestFiles.InRepository("maps/warehouse.yaml"));

    public Roadmap Roadmap { get; }

    public RobotBattery Battery { get; }

    public Whereabouts Place { get; }

    public Navigator Navigator { get; }

    public List<PlanRequestMsg> Requests { get; } = [];

    public List<string> Log { get; } = [];

    public List<Position> Trace { get; } = [];

    public void GoTo(double x, double y, double z = 0, string frame = "map") =>
        Navigator.GoTo(new() { Header = new() { FrameId = frame }, Pose = Poses.ToMessage(new(x, y, z), 0) });

    public void Update(UpdateArcsRequestMsg request, bool report = true)
    {
        var reply = planner.Update(request).Result;
        Assert.True(reply.Success, reply.Message);
        if (report)
        {
            Report();
        }
    }

    /// <summary>Has the planner serve another roadmap, of which the robot learns only by the status.</summary>
    public void Reload(string roadmap)
    {
        File.WriteAllText(planner.File, roadmap);
        Assert.True(planner.Reload().Result.Success);
        Report();
    }

    public void Report() => Navigator.Hear(StatusReport.Of(planner.Live.Current, new(), new()));

    /// <summary>Runs until the navigator has nothing more to do, and says how it ended.</summary>
    public Activity Run()
    {
        RunUntil(() => Navigator.Activity is not (Activity.Planning or Activity.Driving or Activity.Charging));
        return Navigator.Activity;
    }

    public void RunUntil(Func<bool> condition)
    {
        for (var steps = 0; !condition(); steps++)
        {
            Assert.True(steps < 20_000, string.Join('\n', Log.TakeLast(10)));
            Step(follower?.Steer(robot.Pose) ?? default);
        }
    }

    public void Step(Velocity command)
    {
        Interlocked.Exchange(ref answer, null)?.Invoke();
        robot.Command(command);
        robot.Step(0.05);
        Navigator.Observe(robot.Pose, robot.Velocity, 0.05);
        Trace.Add(Place.Position);
    }

    public void Drive(Leg? leg) => follower = leg is null ? null : new(leg.Line.Points, leg.Yaw, new());

    public void Ask(PlanRequestMsg request, Action<PlanResponseMsg> answered)
    {
        Requests.Add(request);
        var reply = planner.Plan(request).Result;
        answer = () => answered(reply);
    }

    public void Announce(Activity activity, string message) => Log.Add(message);

    public void Dispose() => planner.Dispose();
}
