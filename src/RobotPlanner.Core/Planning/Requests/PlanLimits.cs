namespace RobotPlanner.Core.Planning;

/// <summary>The sizes past which a request is refused as <see cref="PlanStatus.InvalidRequest"/>.</summary>
public static class PlanLimits
{
    /// <summary>The most via points in a request: 64.</summary>
    public static int MaxVias => 64;

    /// <summary>The most via points whose best order is found exactly: 12. More are ordered by a heuristic.</summary>
    public static int MaxExactVias => 12;

    /// <summary>The most names to avoid in a request: 1,024.</summary>
    public static int MaxAvoided => 1024;

    /// <summary>The most alternatives that a request may ask for: 64.</summary>
    public static int MaxAlternatives => 64;

    /// <summary>How many alternatives the command and the node give unless they are told: 32.</summary>
    public static int DefaultAlternatives => 32;

    /// <summary>The most starts, and the most goals, of a cost matrix: 1,000.</summary>
    public static int MaxMatrixSide => 1000;

    /// <summary>The most pairs in a cost matrix: 10,000.</summary>
    public static int MaxMatrixPairs => 10_000;

    /// <summary>The most poses that a path resolution above 0 may ask for: 100,000.</summary>
    public static int MaxPathPoses => 100_000;
}
