namespace RobotPlanner.Core.Planning;

/// <summary>The answer to a <see cref="PlanRequest"/>. Immutable.</summary>
public sealed class PlanResult
{
    internal PlanResult(Route route)
    {
        Route = route;
        Message = string.Join("; ", route.Notices.AsSpan());
    }

    internal PlanResult(PlanStatus status, string message, Shortfall? shortfall = null)
    {
        Status = status;
        Message = message;
        Shortfall = shortfall;
    }

    /// <summary>How the request ended.</summary>
    public PlanStatus Status { get; }

    /// <summary>
    /// The cause of a failure, or else the route's <see cref="Route.Notices"/>, in one line of bounded length.
    /// </summary>
    public string Message { get; }

    /// <summary>The route to drive; null unless <see cref="Status"/> is <see cref="PlanStatus.Ok"/>.</summary>
    public Route? Route { get; }

    /// <summary>What is lacking; null unless <see cref="Status"/> is <see cref="PlanStatus.OverBudget"/>.</summary>
    public Shortfall? Shortfall { get; }
}
