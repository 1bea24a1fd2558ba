using RobotPlanner.Core.Planning;
using RobotPlanner.Ros;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Nodes.Serving;

/// <summary>What the services need of the node around them. Its delegates are called from many threads.</summary>
internal sealed record ServiceContext
{
    public RequestLimits Limits { get; init; } = new();

    public RequestStatistics Statistics { get; } = new();

    public required RequestReader Requests { get; init; }

    /// <summary>Whether callers are refused every change to the roadmap.</summary>
    public bool IsReadOnly { get; init; }

    /// <summary>Why a caller may not change the roadmap; null where it may.</summary>
    public string? EditRefusal => IsReadOnly ? "the node was started with read_only, and takes no changes" : null;

    public required Func<TimeMsg> Stamp { get; init; }

    /// <summary>Told of each route that is meant for driving, after its reply has gone.</summary>
    public required Action<Route, RouteMsg> Planned { get; init; }

    /// <summary>Told of each request that did not end well, after its reply has gone.</summary>
    public required Action<string> Refused { get; init; }

    /// <summary>Told of a fault in the node itself.</summary>
    public required Action<Exception> Failed { get; init; }

    public WorkQueue CreateQueue(string name, int threads) => new(name, threads, Limits.Queued, Failed);
}
