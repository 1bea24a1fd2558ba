namespace RobotPlanner.Core.Planning;

/// <summary>The answer to a <see cref="PlanRequest"/>. Immutable.</summary>
public sealed class PlanResult
{
    private readonly string? cause;

    internal PlanResult(Route route) => Route = route;

    internal PlanResult(PlanStatus status, string message, Shortfall? shortfall = null)
    {
        Status = status;
        cause = message;
        Shortfall = shortfall;
    }

    /// <summary>How the request ended.</summary>
    public PlanStatus Status { get; }

    /// <summary>
    /// The cause of a failure, or else the route's <see cref="Route.Notices"/>, in one line of bounded length.
    /// </summary>
    public string Message => cause ?? string.Join("; ", Route!.Notices.AsSpan());

    /// <summary>The route to drive; null unless <see cref="Status"/> is <see cref="PlanStatus.Ok"/>.</summary>
    public Route? Route { get; }

    /// <summary>What is lacking; null unless <see cref="Status"/> is <see cref="PlanStatus.OverBudget"/>.</summary>
    public Shortfall? Shortfall { get; }
}
