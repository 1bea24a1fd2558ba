using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Planning;

/// <summary>The straight way between a pose and the roadmap. It may have no length.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
/// <param name="Energy">What driving it costs.</param>
public readonly record struct Connector(Position From, Position To, FuzzyEnergy Energy)
{
    /// <summary>Its length in metres.</summary>
    public double Length => From.DistanceTo(To);
}
