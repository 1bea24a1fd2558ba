using System.Collections.Immutable;
using System.Text.Json;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Risk;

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

    /// <summary>What gives the seconds of the arcs that state no time; null for none.</summary>
    public TimeModel? TimeModel { get; init; }

    /// <summary>The kinds of robot that a request can name; none by default.</summary>
    public ImmutableDictionary<string, Profile> Profiles { get; init; } = ImmutableDictionary<string, Profile>.Empty;

    /// <summary>Free-form data, which planning ignores.</summary>
    public JsonElement? Metadata { get; init; }

    /// <summary>What held-out runs showed of the energies, by which a risk is judged; null for nothing.</summary>
    internal RiskCalibration? Calibration { get; init; }
}
