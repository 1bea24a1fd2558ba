using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Nodes.Serving;

/// <summary>What the node's parameters say for a request that does not. Immutable.</summary>
internal sealed record RequestDefaults
{
    public Objective Objective { get; init; }

    /// <summary>The chance that a leg may overrun its bound; 0 for the worst case.</summary>
    public double Risk { get; init; }

    public string Profile { get; init; } = "";

    public double PathResolution { get; init; }

    public double CornerRadius { get; init; }

    public string StartFloor { get; init; } = "";

    public string GoalFloor { get; init; } = "";

    /// <summary>Whether a pose's height tells its floor even where it is about zero.</summary>
    public bool TrustsZ { get; init; }
}
