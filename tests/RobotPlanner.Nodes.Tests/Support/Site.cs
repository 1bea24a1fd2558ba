using System.Collections.Concurrent;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Driving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

/// <summary>
/// Nodes on loopback, each its own participant, with names that no other test uses, and one to watch them.
/// </summary>
internal sealed class Site : IDisposable
{
    private const int Domain = 91;

    private static readonly string[] Global = ["clock", "tf", "tf_static", "rosout", "diagnostics"];

    private readonly string root = $"/test_{Guid.NewGuid():N}";
    private readonly List<IDisposable> running = [];
    private readonly StringWriter log = new();
    private readonly TextWriter console;

    public Site()
    {
        console = TextWriter.Synchronized(log);
        running.Add(log);
        Observer = Join("", []).CreateNode("observer");
    }

    public static string Warehouse { get; } = TestFiles.InRepository("maps/warehouse.yaml");

    public RosNode Observer { get; }

    public string Log
    {
        get
        {
            lock (console)
            {
                return log.ToString();
            }
        }
    }

    public IDisposable StartPlanner(string? roadmap = null, params string[] parameters) =>
        Start(context => new PlannerNode(context), "", [$"roadmap:={roadmap ?? Warehouse}", .. parameters]);

    public IDisposable StartFollower(string robot = "", params string[] parameters) =>
        Start(context => new FollowerNode(context), robot, parameters);

    public IDisposable StartRobot(string robot = "", params string[] parameters) => Start(
        context => new RobotNode(context),
        robot,
        [$"roadmap:={Warehouse}", $"planner:={root}/robot_planner", .. parameters]);

    /// <summary>Keeps all that is heard on a topic from now on.</summary>
    public ConcurrentQueue<T> Record<T>(string topic, Qos? qos = null)
        where T : class, IRosMessage<T>
    {
        var heard = new ConcurrentQueue<T>();
        Observer.CreateSubscription<T>(topic, heard.Enqueue, (qos ?? Qos.Default) with { Depth = 10_000 });
        return heard;
    }

    /// <summary>Publishes a goal, waits until the robot has taken it, and gives the robot's states.</summary>
    public async Task<ConcurrentQueue<StringMsg>> SendGoal(Position goal, double yaw = 0, string robot = "")
    {
        var prefix = robot.Length > 0 ? robot + "/" : "";
        var states = Record<StringMsg>($"{prefix}robot/state", Qos.Latched);
        var goals = Observer.CreatePublisher<PoseStampedMsg>($"{prefix}goal_pose");
        await Until(() => !states.IsEmpty && goals.SubscriptionCount > 0);
        goals.Publish(new() { Header = new() { FrameId = "map" }, Pose = Poses.ToMessage(goal, yaw) });
        await Until(() => states.Count > 1);
        return states;
    }

    public async Task Close(params string[] arcs)
    {
        using var patience = new CancellationTokenSource(Wait.Patience);
        using var client =
            Observer.CreateClient<UpdateArcsRequestMsg, UpdateArcsResponseMsg>("robot_planner/update_arcs");
        Assert.True((await client.CallAsync(new() { Close = arcs }, patience.Token)).Success);
    }

    /// <summary>Waits. The limit in real time only ends a test that hangs.</summary>
    public async Task Until(Func<bool> condition, Action? meanwhile = null)
    {
        for (var end = Environment.TickCount64 + 300_000; !condition(); await Task.Delay(10))
        {
            if (Environment.TickCount64 > end)
            {
                Assert.Fail($"The condition never came true.\n{Log}");
            }

            meanwhile?.Invoke();
        }
    }

    public void Dispose()
    {
        running.Reverse();
        running.ForEach(part => part.Dispose());
    }

    public T Start<T>(Func<RosContext, T> create, string robot, string[] parameters)
        where T : IDisposable
    {
        var node = create(Join(robot, parameters));
        running.Add(node);
        return node;
    }

    private RosContext Join(string robot, string[] parameters)
    {
        var context = new RosContext(new()
        {
            DomainId = Domain,
            LoopbackOnly = true,
            Console = console,
            Arguments = RosArguments.Parse(
            [
                "--ros-args", "-r", $"__ns:={root}/{robot}".TrimEnd('/'),
                .. Global.SelectMany(topic => new[] { "-r", $"/{topic}:={root}/{topic}" }),
                .. parameters.SelectMany(word => word is ['-', ..] ? word.Split(' ') : ["-p", word]),
            ]),
        });
        running.Add(context);
        return context;
    }
}
