using RobotPlanner.Core.Planning;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Reporting;

/// <summary>The routes that wait to be published. Under overload the oldest are dropped. Thread-safe.</summary>
internal sealed class RouteBacklog
{
    /// <summary>The most poses and waypoints that wait, unless the newest route alone has more.</summary>
    public const int MaxSize = 100_000;

    private const int SizeOfEmptyRoute = 100;

    private readonly Queue<(Route Route, RouteMsg Message)> waiting = new();
    private int size;

    public bool IsEmpty
    {
        get
        {
            lock (waiting)
            {
                return waiting.Count == 0;
            }
        }
    }

    public void Add(Route route, RouteMsg message)
    {
        lock (waiting)
        {
            waiting.Enqueue((route, message));
            size += SizeOf(route);
            while (size > MaxSize && waiting.Count > 1)
            {
                size -= SizeOf(waiting.Dequeue().Route);
            }
        }
    }

    /// <summary>Removes and returns the oldest; null where there is none.</summary>
    public (Route Route, RouteMsg Message)? Take()
    {
        lock (waiting)
        {
            if (!waiting.TryDequeue(out var next))
            {
                return null;
            }

            size -= SizeOf(next.Route);
            return next;
        }
    }

    private static int SizeOf(Route route) => SizeOfEmptyRoute + route.Path.Length + route.Waypoints.Length;
}
