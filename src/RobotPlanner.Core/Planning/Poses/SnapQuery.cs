using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning.Poses;

/// <summary>Asks where a pose joins the roadmap.</summary>
/// <param name="Pose">The pose.</param>
/// <param name="Role">Whose pose it is, for messages.</param>
/// <param name="Radius">The most metres from the pose to a lane.</param>
internal sealed record SnapQuery(Pose Pose, string Role, double Radius)
{
    // Ends a route just inside its tolerance, whatever the rounding.
    private const double Inside = 1 - 1e-9;

    /// <summary>The metres by which the way off the lane may stop short of the pose.</summary>
    public double Slack { get; init; }

    /// <summary>Which spots may be joined; null for all.</summary>
    public Func<Spot, bool>? Accepts { get; init; }

    public Position Point => new(Pose.X, Pose.Y);

    public string? Floor => string.IsNullOrEmpty(Pose.Floor) ? null : Pose.Floor;

    /// <summary>Where the way from a spot towards the pose ends, at the spot's height.</summary>
    public Position EndFrom(Spot spot)
    {
        var pose = Point with { Z = spot.Point.Z };
        var metres = pose.DistanceTo(spot.Point);
        return metres <= Math.Max(Slack, Spot.SamePlace)
            ? spot.Point
            : pose.Towards(spot.Point, Inside * Slack / metres);
    }
}
