using System.Diagnostics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Nodes.Live;
using RobotPlanner.Nodes.Serving;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>Publishes <c>~/route</c>, <c>~/path</c> and <c>~/markers</c>, away from the threads that reply.</summary>
internal sealed class RouteTopics : IDisposable
{
    private static readonly TimeSpan MarkerPeriod = TimeSpan.FromMilliseconds(250);
    private static readonly TimeSpan UnheardPeriod = TimeSpan.FromMilliseconds(10);

    // Drawing rests this many times as long as it took, so that a huge roadmap costs little of a core.
    private const int MarkerRest = 20;

    private readonly LivePlanner live;
    private readonly RosLogger logger;
    private readonly Publisher<RouteMsg> routes;
    private readonly Publisher<PathMsg> paths;
    private readonly Publisher<MarkerArrayMsg> markers;
    private readonly RouteBacklog backlog = new();
    private readonly MarkerScene scene = new();
    private readonly WorkQueue publishing;
    private readonly IDisposable timer;
    private volatile Route? lastRoute;
    private (Roadmap? Roadmap, Route? Route) drawn;
    private long nextDrawing;

    public RouteTopics(RosNode node, LivePlanner live, Action<Exception> onFailure)
    {
        this.live = live;
        logger = node.Logger;
        routes = node.CreatePublisher<RouteMsg>("~/route", Qos.Latched);
        paths = node.CreatePublisher<PathMsg>("~/path", Qos.Latched);
        markers = node.CreatePublisher<MarkerArrayMsg>("~/markers", Qos.Latched);
        publishing = new WorkQueue("routes", 1, 1, onFailure);
        timer = node.CreateWallTimer(MarkerPeriod, Draw);
    }

    /// <summary>Queues a route for publishing. Thread-safe, and never waits.</summary>
    public void Publish(Route route, RouteMsg message)
    {
        backlog.Add(route, message);

        // If the queue is full, the job that waits in it will take this route too.
        _ = publishing.TryAdd(Flush);
    }

    public void Dispose()
    {
        timer.Dispose();
        publishing.Dispose();
    }

    private void Flush()
    {
        // With no subscriber only the last route counts, and waking for each would slow a client that calls in a loop.
        var isHeard = routes.SubscriptionCount + paths.SubscriptionCount > 0;
        while (backlog.Take() is var (route, message))
        {
            if (isHeard || backlog.IsEmpty)
            {
                // A route that a closure has overtaken is not put out for driving.
                _ = live.TrySend(now => now.Upholds(route), () =>
                {
                    routes.Publish(message);
                    paths.Publish(message.Path);
                    lastRoute = route;
                });
            }

            if (logger.IsEnabled(LogLevel.Debug))
            {
                logger.Debug($"Planned {Names.List(message.Waypoints)}: score {message.Score:G6} {message.Unit}");
            }
        }

        if (!isHeard)
        {
            Thread.Sleep(UnheardPeriod);
        }
    }

    private void Draw()
    {
        var snapshot = live.Current;
        var route = lastRoute;
        if (route is not null && !snapshot.Upholds(route))
        {
            // Forgetting it also lets go of the old roadmap.
            Interlocked.CompareExchange(ref lastRoute, null, route);
            route = null;
        }

        var started = Stopwatch.GetTimestamp();
        if (drawn != (snapshot.Roadmap, route) && started >= nextDrawing)
        {
            drawn = (snapshot.Roadmap, route);
            markers.Publish(scene.Draw(snapshot.Roadmap, route));
            nextDrawing = started + (MarkerRest * (Stopwatch.GetTimestamp() - started));
        }
    }
}
