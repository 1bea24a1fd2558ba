using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Solvers;
using RobotPlanner.Formats;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Navigation;
using RobotPlanner.Nodes.Reporting;
using RobotPlanner.Nodes.Sensing;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes;

/// <summary>The planner as a ROS node. It serves from construction until it is disposed.</summary>
internal sealed class PlannerNode : IDisposable
{
    public const string DefaultName = "robot_planner";

    private static readonly TimeSpan WatchPeriod = TimeSpan.FromMilliseconds(200);

    // Disposed last to first, so that nothing outlives what it uses.
    private readonly Stack<IDisposable> parts = new();
    private readonly RosNode node;
    private readonly RoadmapReloader reloader;

    /// <exception cref="RosException">A parameter, the roadmap, the map or the state file is not valid.</exception>
    public PlannerNode(RosContext context)
        : this(context.CreateNode(DefaultName), new PlannerSetup())
    {
    }

    /// <summary>Serves on a node that has declared any parameters of its own, and disposes it in the end.</summary>
    /// <exception cref="RosException">A parameter, the roadmap, the map or the state file is not valid.</exception>
    public PlannerNode(RosNode node, PlannerSetup setup)
    {
        this.node = Own(node);
        try
        {
            // Until the guard on the roadmap's folder stands, no remote value may pass for the operator's.
            node.Parameters.OnSet = _ => "the node is still starting";
            var parameters = new PlannerParameters(node.Parameters, setup);
            var requests = Sense(parameters);
            var goTo = GoToSettings.Declare(node, setup.OffersGoTo, setup.ControllerSpeed);
            node.Parameters.WarnOfUndeclared();
            var path = PathParameters.ExpandHome(parameters.Roadmap.Value);
            reloader = Own(new RoadmapReloader(path, parameters.Map, TimeProvider.System, node.Logger.Warn)
            {
                ReadRoadmap = setup.Read,
            });
            Live = Own(Load(parameters));
            Context = CreateContext(parameters, requests);
            Serve(parameters, goTo);
            Follow(parameters);
        }
        catch
        {
            Dispose();
            throw;
        }
    }

    /// <summary>The namespace and the name, after remapping.</summary>
    public string FullName => node.FullName;

    /// <summary>What the node answers from.</summary>
    public LivePlanner Live { get; }

    /// <summary>The limits, the reader of requests and the statistics that all its services share.</summary>
    public ServiceContext Context { get; }

    /// <summary>Serves another file from the first one's folder, or says why not. It waits for the reading.</summary>
    public string? Switch(string roadmap) => reloader.Switch(Live, PathParameters.ExpandHome(roadmap));

    public void Dispose()
    {
        while (parts.TryPop(out var part))
        {
            part.Dispose();
        }
    }

    private static TableFactory Tables(PlannerParameters parameters)
    {
        _ = SolverNames.TryParse(parameters.Solver.Value, out var solver);
        var options = new RouterOptions { Solver = solver, TableMemoryLimit = parameters.TableMemoryLimit.Value };
        return (planner, cancellation) => planner.WithTables(options, cancellation);
    }

    private LivePlanner Load(PlannerParameters parameters)
    {
        var files = reloader.ReadFirst();
        var roadmap = files.Roadmap ?? throw new RosException(files.Describe(Severity.Error, int.MaxValue));
        if (files.Describe(Severity.Warning) is { Length: > 0 } warnings)
        {
            node.Logger.Warn(warnings);
        }

        try
        {
            var state = parameters.StateFile.Length > 0 ? StateFile.Open(parameters.StateFile) : null;
            if (state?.Restored.FindGainingCycle(roadmap) is { } cycle)
            {
                throw new RosException($"{parameters.StateFile}: with the prices that it keeps, {cycle}");
            }

            if (state is not null)
            {
                node.Logger.Info($"Keeping closures and prices in {parameters.StateFile}");
            }

            var options = new PlannerOptions { SnapDistance = parameters.SnapDistance.Value, Obstacles = files.Walls };
            return new LivePlanner(reloader.Source, new Planner(roadmap, options), state, Tables(parameters));
        }
        catch (IOException failure)
        {
            throw new RosException(failure.Message);
        }
    }

    private RequestReader Sense(PlannerParameters parameters)
    {
        var transforms = Own(new TransformListener(node));
        return new()
        {
            Defaults = parameters.Defaults,
            Express = (pose, frame) => transforms.Express(pose, frame, parameters.TransformTimeout),
            BaseFrame = parameters.BaseFrame,
            Battery = BatteryTopic.Subscribe(node),
        };
    }

    private ServiceContext CreateContext(PlannerParameters parameters, RequestReader requests)
    {
        var failures = new ThrottledLog(node.Logger, LogLevel.Error);
        void Fail(Exception failure) => failures.Write($"Internal error: {failure}");

        return new()
        {
            Limits = parameters.Limits,
            Requests = requests,
            IsReadOnly = parameters.IsReadOnly,
            Stamp = node.Clock.Stamp,
            Planned = Own(new RouteTopics(node, Live, Fail)).Publish,
            Refused = new ThrottledLog(node.Logger, LogLevel.Warn).Write,
            Failed = Fail,
        };
    }

    private void Serve(PlannerParameters parameters, GoToSettings? goTo)
    {
        var planning = Own(new PlanningServices(Live, Context));
        var editing = Own(new EditingServices(Live, reloader, Context));
        Own(new HealthTopics(node, Live, Context.Statistics));
        OfferQuery<PlanRouteRequestMsg, PlanRouteResponseMsg>("~/plan_route", planning.PlanRoute);
        OfferQuery<PlanRequestMsg, PlanResponseMsg>("~/plan", planning.Plan);
        OfferQuery<GetPlanRequestMsg, GetPlanResponseMsg>("~/get_plan", planning.GetPlan);
        OfferQuery<CostMatrixRequestMsg, CostMatrixResponseMsg>("~/cost_matrix", planning.CostMatrix);
        Offer<UpdateArcsRequestMsg, UpdateArcsResponseMsg>(
            "~/update_arcs", (request, responder) => editing.UpdateArcs(request, responder.Send));
        Offer<TriggerRequestMsg, TriggerResponseMsg>("~/reload", (_, responder) => editing.Reload(responder.Send));
        if (goTo is not null)
        {
            Own(new GoToServer(node, goTo, Live, planning, Context.Requests));
        }

        // The node's own thread must not wait for a file to be read: it also serves parameters and the clock.
        var watching = Own(new WorkQueue("watch", 1, 1, Context.Failed));
        Own(node.CreateWallTimer(WatchPeriod, () =>
        {
            if (parameters.Watch.Value)
            {
                _ = watching.TryAdd(() => reloader.Poll(Live));
            }
        }));
    }

    /// <summary>Acts on parameters that are set while the node runs.</summary>
    private void Follow(PlannerParameters parameters)
    {
        parameters.SnapDistance.Changed += Live.UseSnapDistance;
        parameters.Solver.Changed += _ => Live.UseTables(Tables(parameters));
        parameters.TableMemoryLimit.Changed += _ => Live.UseTables(Tables(parameters));
        node.Parameters.OnSetAsync = values => values.GetValueOrDefault(parameters.Roadmap.Name) is string path
            ? Task.Run(() => Switch(path))
            : Task.FromResult<string?>(null);
        node.Parameters.OnSet = null;
    }

    /// <summary>Answers once the client can hear, so that no route waits to be sent while an arc closes.</summary>
    private void OfferQuery<TRequest, TResponse>(string name, Action<TRequest, Action<TResponse>> handler)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse> =>
        Offer<TRequest, TResponse>(
            name, (request, responder) => responder.WhenHeard(() => handler(request, responder.Send)));

    private void Offer<TRequest, TResponse>(string name, Action<TRequest, Responder<TResponse>> handler)
        where TRequest : class, IRosMessage<TRequest>
        where TResponse : class, IRosMessage<TResponse> =>
        Own(node.CreateDirectService(name, handler, RequestLimits.MaxBytes));

    private T Own<T>(T part)
        where T : IDisposable
    {
        parts.Push(part);
        return part;
    }
}
