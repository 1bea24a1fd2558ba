namespace RobotPlanner.Core.Planning;

/// <summary>The answer to a <see cref="PlanRequest"/>. Immutable.</summary>
public sealed class PlanResult
{
    internal PlanResult(Route route) => (Route, Message) = (route, "");

    internal PlanResult(PlanStatus status, string message, Shortfall? shortfall = null) =>
        (Status, Message, Shortfall) = (status, message, shortfall);

    /// <summary>How the request ended.</summary>
    public PlanStatus Status { get; }

    /// <summary>The cause of a failure, in one line of bounded length; empty on success.</summary>
    public string Message { get; }

    /// <summary>The route to drive; null unless <see cref="Status"/> is <see cref="PlanStatus.Ok"/>.</summary>
    public Route? Route { get; }

    /// <summary>What is lacking; null unless <see cref="Status"/> is <see cref="PlanStatus.OverBudget"/>.</summary>
    public Shortfall? Shortfall { get; }
}
