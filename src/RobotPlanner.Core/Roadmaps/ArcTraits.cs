using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;

namespace RobotPlanner.Core.Roadmaps;

/// <summary>
/// The properties that most arcs do without. They sit behind one reference to keep an <see cref="Arc"/> small, since
/// every query reads arcs.
/// </summary>
internal sealed record ArcTraits
{
    public static readonly ArcTraits None = new();

    public ImmutableArray<(double X, double Y)> Shape { get; init => field = value.IsDefault ? [] : value; } = [];

    public ImmutableArray<string> Groups { get; init => field = value.IsDefault ? [] : value; } = [];

    public double? SpeedLimit { get; init; }

    public FuzzyEnergy? Time { get; init; }

    public bool Equals(ArcTraits? other) =>
        other is not null && SpeedLimit == other.SpeedLimit && Time == other.Time
        && Shape.SequenceEqual(other.Shape) && Groups.SequenceEqual(other.Groups);

    public override int GetHashCode() =>
        HashCode.Combine(SpeedLimit, Time, Shape.Length, Shape.FirstOrDefault(), Groups.FirstOrDefault());
}
