using RobotPlanner.Core.Planning;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>What the services need of the node around them. Its delegates are called from many threads.</summary>
internal sealed record ServiceContext
{
    public RequestLimits Limits { get; init; } = new();

    public RequestStatistics Statistics { get; } = new();

    /// <summary>The metres between poses for a request that does not say.</summary>
    public required Func<double> PathResolution { get; init; }

    public required Func<TimeMsg> Stamp { get; init; }

    /// <summary>Told of each route that is meant for driving, after its reply has gone.</summary>
    public required Action<Route, RouteMsg> Planned { get; init; }

    /// <summary>Told of each request that did not end well, after its reply has gone.</summary>
    public required Action<string> Refused { get; init; }

    /// <summary>Told of a fault in the node itself.</summary>
    public required Action<Exception> Failed { get; init; }

    public WorkQueue CreateQueue(string name, int threads) => new(name, threads, Limits.Queued, Failed);
}
