namespace RobotPlanner.Formats.Bags;

/// <summary>What to read from a bag. Whatever is null is found out.</summary>
/// <param name="Frame">The bag's frame that the roadmap's positions are in.</param>
internal sealed record BagOptions(string Frame)
{
    /// <summary>A topic of poses, or a TF topic.</summary>
    public string? PoseTopic { get; init; }

    public string? BatteryTopic { get; init; }

    /// <summary>The robot's own frame in TF.</summary>
    public string? BaseFrame { get; init; }
}
