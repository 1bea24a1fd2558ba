using System.Text.Json;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>What holds for a roadmap as a whole. Immutable.</summary>
public sealed record RoadmapSettings
{
    /// <summary>The coordinate frame of its positions; <c>map</c> by default.</summary>
    public string Frame { get; init; } = "map";

    /// <summary>The label printed after energies; <c>Wh</c> by default.</summary>
    public string Unit { get; init; } = "Wh";

    /// <summary>The heights of all its energies; 1 and 1 by default.</summary>
    public MembershipHeights Heights { get; init; }

    /// <summary>What priced the arcs that state no energy; null for none.</summary>
    public EnergyModel? EnergyModel { get; init; }

    /// <summary>Free-form data, which planning ignores.</summary>
    public JsonElement? Metadata { get; init; }
}
