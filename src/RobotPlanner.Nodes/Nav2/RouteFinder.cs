using System.Diagnostics;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Common;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Nav2;

/// <summary>What a goal of Nav2's asks for.</summary>
/// <param name="Stops">Gives the start, any places on the way, and the goal, on a snapshot.</param>
/// <param name="JoinsFromAfar">Whether a pose beyond the snap distance is joined too, as Nav2's routes do.</param>
internal sealed record RouteQuery(Func<LiveSnapshot, Location[]> Stops, bool JoinsFromAfar);

/// <summary>The routes from each stop of a query to the next, with the snapshot that they were planned on.</summary>
internal sealed record FoundRoute(LiveSnapshot Snapshot, Route[] Legs);

/// <summary>Plans for Nav2's actions, with the node's objective, risk, profile and battery. Thread-safe.</summary>
internal sealed class RouteFinder(PlannerNode host, RouteServerParameters parameters) : IDisposable
{
    private const int Threads = 4;
    private const int MostAttempts = 10;

    private readonly WorkQueue searches = host.Context.CreateQueue("nav2 plans", Threads);

    /// <summary>The query of a route action's goal.</summary>
    public RouteQuery Ask(IRouteGoal goal) => new(
        snapshot => [Start(goal, snapshot), Goal(goal, snapshot)], JoinsFromAfar: true);

    /// <summary>A start pose, or else the robot's.</summary>
    public Pose Start(PoseStampedMsg? pose, LiveSnapshot snapshot) => pose is null
        ? host.Context.Requests.RobotPose(snapshot.Roadmap)
        : host.Context.Requests.Locate(pose, snapshot.Roadmap, isStart: true);

    /// <summary>Plans a look-up in the tables at once, and anything slower on another thread.</summary>
    /// <exception cref="Nav2Exception">There is no route.</exception>
    /// <exception cref="TransformException">A pose cannot be brought into the roadmap's frame.</exception>
    /// <exception cref="RefusedException">The battery's charge is not known.</exception>
    public async Task<FoundRoute> FindAsync(RouteQuery query, CancellationToken cancellation)
    {
        var arrivedAt = Stopwatch.GetTimestamp();
        for (var attempts = 0; attempts < MostAttempts; attempts++)
        {
            using var hold = attempts > 0 ? host.Live.HoldPrices() : null;
            var snapshot = host.Live.Current;
            var stops = query.Stops(snapshot);
            var request = Request(stops[0], stops[1], snapshot);
            PlanResult[] Plan(CancellationToken token) => PlanLegs(snapshot.Planner, request, stops, query, token);
            var results = stops.Length == 2 && IsLookUp(request, snapshot.Planner)
                ? Plan(cancellation)
                : await SearchAsync(Plan, arrivedAt, cancellation);

            // A closure may have been confirmed while this was planned.
            if (results.All(result => host.Live.Current.Upholds(result, snapshot)))
            {
                return new(snapshot, [.. results.Select(result => result.Route!)]);
            }
        }

        throw new Nav2Exception(Nav2Error.Timeout, "the roadmap changes faster than this goal can be planned");
    }

    /// <summary>Runs the work for a goal. If that is refused, logs why and aborts with the result made of it.</summary>
    public async Task AnswerAsync<TGoal, TResult, TFeedback>(
        string action,
        ServerGoal<TGoal, TResult, TFeedback> goal,
        Func<Task<TResult>> work,
        Func<Nav2Exception, TResult> refuse)
    {
        try
        {
            goal.Succeed(await work());
        }
        catch (Exception failure) when (failure is Nav2Exception or TransformException or RefusedException)
        {
            var error = failure is TransformException ? Nav2Error.Transform : Nav2Error.Unknown;
            goal.Abort(refuse(failure as Nav2Exception ?? new(error, failure.Message)));

            // Humble's results have no field for the cause, so the log is the only place for it.
            host.Context.Refused($"{action}: {failure.Message}");
        }
    }

    public void Dispose() => searches.Dispose();

    private static bool IsLookUp(PlanRequest request, Planner planner) => planner.UsesTables && request is
    {
        Start.Pose: null, Goal.Pose: null, Budget: null, Risk: null, Profile: null or "", KeepReserve: false,
        Objective: Objective.Expected,
    };

    private static PlanResult[] PlanLegs(
        Planner planner, PlanRequest request, Location[] stops, RouteQuery query, CancellationToken cancellation)
    {
        var results = new PlanResult[stops.Length - 1];
        var poses = 0;
        for (var leg = 0; leg < results.Length; leg++)
        {
            request = request with { Start = stops[leg], Goal = stops[leg + 1] };
            var result = planner.Plan(request, cancellation);
            if (result.Status == PlanStatus.OffRoadmap && query.JoinsFromAfar)
            {
                var farSighted = planner.WithOptions(planner.Options with { SnapDistance = double.PositiveInfinity });
                result = farSighted.Plan(request, cancellation);
            }

            var route = result.Route ?? throw Refusal(result, planner, request);
            poses += route.Path.Length;
            if (poses > PlanLimits.MaxPathPoses && leg > 0)
            {
                throw new Nav2Exception(Nav2Error.Unknown, $"the path has more than {PlanLimits.MaxPathPoses} poses");
            }

            results[leg] = result;
            request = request with { Budget = request.Budget is { } left ? Math.Max(0, left - route.Bound) : null };
        }

        return results;
    }

    private static Nav2Exception Refusal(PlanResult result, Planner planner, PlanRequest request) => new(
        result.Status switch
        {
            PlanStatus.OffRoadmap => planner.Plan(new(request.Start, request.Start)).Status == PlanStatus.OffRoadmap
                ? Nav2Error.StartOffGraph
                : Nav2Error.GoalOffGraph,
            PlanStatus.NoRoute or PlanStatus.OverBudget => Nav2Error.NoRoute,
            _ => Nav2Error.Unknown,
        },
        result.Message);

    private Location Start(IRouteGoal goal, LiveSnapshot snapshot) => goal.UsePoses
        ? Start(goal.UseStart ? goal.Start : null, snapshot)
        : GraphIds.Of(snapshot).WaypointName(goal.StartId);

    /// <summary>Where a route action's goal leads. Its path ends along the lane, whatever the pose's heading.</summary>
    private Location Goal(IRouteGoal goal, LiveSnapshot snapshot) => goal.UsePoses
        ? host.Context.Requests.Locate(goal.Goal, snapshot.Roadmap, isStart: false) with { Yaw = null }
        : GraphIds.Of(snapshot).WaypointName(goal.GoalId);

    private PlanRequest Request(Location start, Location goal, LiveSnapshot snapshot) =>
        host.Context.Requests.WithDefaults(
            new(start, goal) { PathResolution = parameters.PathDensity, CornerRadius = parameters.CornerRadius },
            snapshot.Roadmap);

    private async Task<PlanResult[]> SearchAsync(
        Func<CancellationToken, PlanResult[]> plan, long arrivedAt, CancellationToken cancellation)
    {
        var limits = host.Context.Limits;
        var left = limits.Timeout - Stopwatch.GetElapsedTime(arrivedAt);
        using var deadline = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        deadline.CancelAfter(left > TimeSpan.Zero ? left : TimeSpan.Zero);
        var token = deadline.Token;
        var search = new Task<PlanResult[]>(() => plan(token));
        try
        {
            return searches.TryAdd(search.RunSynchronously)
                ? await search.WaitAsync(token)
                : throw new Nav2Exception(Nav2Error.Timeout, $"{limits.Queued} goals are waiting already");
        }
        catch (OperationCanceledException) when (!cancellation.IsCancellationRequested)
        {
            throw new Nav2Exception(
                Nav2Error.Timeout, $"no answer within the request_timeout of {limits.Timeout.TotalSeconds} s");
        }
    }
}
