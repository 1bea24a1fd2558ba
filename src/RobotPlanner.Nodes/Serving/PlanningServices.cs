using System.Diagnostics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>
/// Answers <c>~/plan_route</c>, <c>~/plan</c>, <c>~/get_plan</c> and <c>~/cost_matrix</c>, each call exactly once.
/// Thread-safe.
/// </summary>
/// <remarks>The methods return at once, having replied or queued the request. They know nothing of DDS.</remarks>
internal sealed class PlanningServices : IDisposable
{
    // With more threads than cores, a few searches across a huge roadmap still leave room for a short one.
    private const int ShortThreads = 8;
    private const int MostTrivialPoses = 2000;
    private const int MostAttempts = 10;

    private readonly LivePlanner live;
    private readonly ServiceContext context;
    private readonly WorkQueue shortQueue;
    private readonly WorkQueue longQueue;

    public PlanningServices(LivePlanner live, ServiceContext context)
    {
        this.live = live;
        this.context = context;
        shortQueue = context.CreateQueue("short plans", ShortThreads);
        longQueue = context.CreateQueue("long plans", Math.Clamp(Environment.ProcessorCount - 1, 2, ShortThreads));
    }

    /// <summary>Plans on one snapshot, and says whether the answer was sent.</summary>
    private delegate bool Attempt(LiveSnapshot snapshot, CancellationToken cancellation);

    /// <summary>Sends a reply, with the request and its result unless it was refused unplanned.</summary>
    private delegate void Reply(PlanResponseMsg reply, PlanRequest? request = null, PlanResult? result = null);

    public void PlanRoute(PlanRouteRequestMsg message, Action<PlanRouteResponseMsg> send) =>
        Plan("plan_route", message, (reply, request, result) => send(reply.WithDetails(request, result)));

    public void Plan(PlanRequestMsg message, Action<PlanResponseMsg> send) =>
        Plan("plan", message.ToPlanRoute(), (reply, _, _) => send(reply.WithOlderStatus()));

    public void GetPlan(GetPlanRequestMsg message, Action<GetPlanResponseMsg> send) =>
        Plan("get_plan", message.ToPlanRoute(), (reply, _, _) => send(new() { Plan = reply.Route.Path }));

    public void CostMatrix(CostMatrixRequestMsg request, Action<CostMatrixResponseMsg> send)
    {
        var call = new Call(context, "cost_matrix", (status, message) =>
            send(new() { Status = status, Message = message, Revision = live.Current.Revision }));
        if (call.Admit(context.Limits.Check(request)))
        {
            var profile = context.Requests.Defaults().Profile;
            Queue(call, Efforts.Of(request, profile, live.Current.Planner), (snapshot, cancellation) =>
            {
                var objective = context.Requests.ObjectiveOf(OlderRequests.ObjectiveOf(request.Objective));
                var reply = snapshot.Planner.Costs(request.StartIds, request.GoalIds, objective, profile, cancellation)
                    .ToMessage(snapshot);
                var sent = live.TrySend(now => now.Roadmap == snapshot.Roadmap, () => send(reply));
                if (sent)
                {
                    call.Finish(reply.Status, reply.Message);
                }

                return sent;
            });
        }
    }

    public void Dispose()
    {
        shortQueue.Dispose();
        longQueue.Dispose();
    }

    /// <summary>
    /// Spreads the poses out where a route is too long for a resolution that the caller did not choose.
    /// </summary>
    private static PlanResult PlanWithFittingPath(Planner planner, PlanRequest request, CancellationToken cancellation)
    {
        var result = planner.Plan(request, cancellation);
        if (result.Status != PlanStatus.InvalidRequest
            || planner.Plan(request with { PathResolution = 0 }, cancellation).Route is not { Path: var corners })
        {
            return result;
        }

        var metres = corners.Zip(corners.Skip(1), (from, to) => from.Position.DistanceTo(to.Position)).Sum();
        var spare = PlanLimits.MaxPathPoses - corners.Length - 1;
        return planner.Plan(request with { PathResolution = spare > 0 ? metres / spare : 0 }, cancellation);
    }

    private void Plan(string service, PlanRouteRequestMsg message, Reply send)
    {
        var call = new Call(context, service, (status, cause) => send(Refusal(message, status, cause)));
        if (call.Admit(context.Limits.Check(message)))
        {
            call.Guard(() => Plan(call, message, context.Requests.Read(message, live.Current.Roadmap), send));
        }
    }

    private void Plan(Call call, PlanRouteRequestMsg message, PlanRequest request, Reply send)
    {
        var current = live.Current;
        var effort = Efforts.Of(request, current.Planner);
        if (effort == Effort.Trivial)
        {
            var result = Solve(current.Planner, CancellationToken.None);
            if (result.Route is { Path.Length: > MostTrivialPoses })
            {
                effort = Effort.Short;
            }
            else if (TrySend(result, current))
            {
                return;
            }
        }

        Queue(call, effort, (snapshot, cancellation) => TrySend(Solve(snapshot.Planner, cancellation), snapshot));

        PlanResult Solve(Planner planner, CancellationToken cancellation) =>
            message.PathResolution == PlanRouteRequestMsg.UNSET
                ? PlanWithFittingPath(planner, request, cancellation)
                : planner.Plan(request, cancellation);

        // An update may have replied while this was planned. A route that it did not touch still goes out.
        bool TrySend(PlanResult result, LiveSnapshot snapshot)
        {
            var reply = result.ToMessage(snapshot, message.Robot, context.Stamp());
            if (!live.TrySend(now => now.Upholds(result, snapshot), () => send(reply, request, result)))
            {
                return false;
            }

            call.Finish(reply.Status, reply.Message);
            if (result.Route is { } planned && !message.DryRun)
            {
                context.Planned(planned, reply.Route);
            }

            return true;
        }
    }

    private PlanResponseMsg Refusal(PlanRouteRequestMsg request, byte status, string cause)
    {
        var snapshot = live.Current;
        var header = new HeaderMsg { Stamp = context.Stamp(), FrameId = snapshot.Roadmap.Settings.Frame };
        var robot = request.Robot.Length <= RequestLimits.MaxRobotName ? request.Robot : "";
        return new()
        {
            Status = status,
            Message = cause,
            Route = { Header = header, Robot = robot, Revision = snapshot.Revision, Path = { Header = header } },
        };
    }

    private void Queue(Call call, Effort effort, Attempt attempt) =>
        call.Queue(effort == Effort.Long ? longQueue : shortQueue, () =>
        {
            var timeout = context.Limits.Timeout;
            var left = timeout - Stopwatch.GetElapsedTime(call.ArrivedAt);
            using var deadline = new CancellationTokenSource(left > TimeSpan.Zero ? left : TimeSpan.Zero);
            try
            {
                for (var attempts = 0; attempts < MostAttempts; attempts++)
                {
                    using var hold = attempts > 0 ? live.HoldPrices() : null;
                    deadline.Token.ThrowIfCancellationRequested();
                    if (attempt(live.Current, deadline.Token))
                    {
                        return;
                    }
                }

                call.Refuse(PlanResponseMsg.BUSY, "the roadmap changes faster than this request can be answered");
            }
            catch (OperationCanceledException)
            {
                call.Refuse(PlanResponseMsg.BUSY, $"no answer within the request_timeout of {timeout.TotalSeconds} s");
            }
        });
}
