using System.Collections.Concurrent;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Tests;

/// <summary>The node's services on a roadmap file, with no DDS around them.</summary>
internal sealed class ServiceBench : IDisposable
{
    private readonly TemporaryFolder folder = new();
    private readonly RoadmapReloader reloader;

    public ServiceBench(
        string roadmap = Square.Text, RequestLimits? limits = null, IObstacleMap? walls = null, TimeSpan? pause = null)
    {
        File = folder.Write("roadmap.yaml", roadmap);
        reloader = new RoadmapReloader(File, null, TimeProvider.System, _ => { });
        var planner = new Planner(reloader.ReadFirst().Roadmap!, new PlannerOptions { Obstacles = walls });
        Live = new LivePlanner(File, planner, null, (bare, token) => bare.WithTables(cancellation: token), pause);
        OnPlanned = Published.Enqueue;
        Context = new ServiceContext
        {
            Limits = limits ?? new RequestLimits(),
            Requests = new()
            {
                Defaults = () => Defaults,
                Express = (pose, frame) => pose.Header.FrameId.Length == 0 || pose.Header.FrameId == frame
                    ? pose.Pose
                    : Frames.Lookup(frame, pose.Header.FrameId, TimeSpan.Zero, TimeSpan.Zero).Apply(pose.Pose),
            },
            Stamp = () => new TimeMsg { Sec = 7 },
            Planned = (_, route) => OnPlanned(route),
            Refused = _ => { },
            Failed = Failures.Enqueue,
        };
        Planning = new PlanningServices(Live, Context);
        Editing = new EditingServices(Live, reloader, Context);
        Wait.Until(() => !Live.Current.IsBuilding);
    }

    public string File { get; }

    public RequestDefaults Defaults { get; set; } = new() { PathResolution = 0.5 };

    public TransformBuffer Frames { get; } = new();

    public LivePlanner Live { get; }

    public ServiceContext Context { get; }

    public PlanningServices Planning { get; }

    public EditingServices Editing { get; }

    public Action<RouteMsg> OnPlanned { get; set; }

    public ConcurrentQueue<RouteMsg> Published { get; } = [];

    public ConcurrentQueue<Exception> Failures { get; } = [];

    public static PoseStampedMsg At(double x, double y, string frame = "") =>
        new() { Header = new() { FrameId = frame }, Pose = new() { Position = new() { X = x, Y = y } } };

    /// <summary>Makes a call, and gives its reply. A second reply is a failure.</summary>
    public static Task<TResponse> Call<TResponse>(Action<Action<TResponse>> call)
    {
        var reply = new TaskCompletionSource<TResponse>(TaskCreationOptions.RunContinuationsAsynchronously);
        call(reply.SetResult);
        return reply.Task.WaitAsync(Wait.Patience);
    }

    public Task<PlanResponseMsg> Plan(string from, string to) => Plan(new() { StartId = from, GoalId = to });

    public Task<PlanResponseMsg> Plan(PlanRequestMsg request) =>
        Call<PlanResponseMsg>(send => Planning.Plan(request, send));

    public Task<PlanRouteResponseMsg> PlanRoute(PlanRouteRequestMsg request) =>
        Call<PlanRouteResponseMsg>(send => Planning.PlanRoute(request, send));

    public Task<GetPlanResponseMsg> GetPlan(GetPlanRequestMsg request) =>
        Call<GetPlanResponseMsg>(send => Planning.GetPlan(request, send));

    public Task<CostMatrixResponseMsg> Costs(CostMatrixRequestMsg request) =>
        Call<CostMatrixResponseMsg>(send => Planning.CostMatrix(request, send));

    public Task<UpdateArcsResponseMsg> Update(UpdateArcsRequestMsg request) =>
        Call<UpdateArcsResponseMsg>(send => Editing.UpdateArcs(request, send));

    public Task<TriggerResponseMsg> Reload() => Call<TriggerResponseMsg>(Editing.Reload);

    /// <summary>Returns once the requests under way are wholly done with, publishing included.</summary>
    public void Drain() => Planning.Dispose();

    public void Dispose()
    {
        foreach (var part in (IDisposable[])[Planning, Editing, Live, reloader, folder])
        {
            part.Dispose();
        }
    }
}
