using System.Text.Json;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>One direction of a lane. A two-way lane is two arcs, which share their id.</summary>
/// <param name="From">The index in <see cref="Roadmap.Waypoints"/> of where it starts.</param>
/// <param name="To">The index of where it ends.</param>
/// <param name="Energy">What driving it costs: at most <see cref="MaxEnergy"/>.</param>
public readonly record struct Arc(int From, int To, FuzzyEnergy Energy)
{
    /// <summary>The greatest worst case of one arc. It keeps every sum along a route finite.</summary>
    public const double MaxEnergy = 1e15;

    /// <summary>Its own name, if it has one. Every arc also answers to <c>from-&gt;to</c>.</summary>
    public string? Id { get; init; }

    /// <summary>The stated length in metres; null where the straight line holds.</summary>
    public double? Length { get; init; }

    /// <summary>The name of its surface, a key of <see cref="EnergyModel.Surfaces"/>; null for none.</summary>
    public string? Surface { get; init; }

    /// <summary>Whether <see cref="Energy"/> came from the roadmap's energy model, and was not stated.</summary>
    public bool IsModelled { get; init; }

    /// <summary>Whether it is closed to traffic.</summary>
    public bool IsClosed { get; init; }

    /// <summary>Free-form data, which planning ignores.</summary>
    public JsonElement? Metadata { get; init; }

    /// <summary>Whether a route may use it: it is open, and no self-loop.</summary>
    public bool IsDrivable => !IsClosed && From != To;
}
