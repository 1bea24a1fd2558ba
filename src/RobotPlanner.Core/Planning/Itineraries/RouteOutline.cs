using System.Collections.Immutable;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>A route in outline.</summary>
/// <param name="Segments">From the start to the goal, each ending at a via point, a charging stop or the goal.</param>
/// <param name="Stops">The segments that end at a charging stop, as ascending positions in <paramref name="Segments"/>.</param>
/// <param name="ViaOrder">The ids of the via points, as visited.</param>
/// <param name="IsHeuristic">Whether a better order of them may exist.</param>
internal sealed record RouteOutline(
    IReadOnlyList<Segment> Segments, IReadOnlyList<int> Stops, ImmutableArray<string> ViaOrder, bool IsHeuristic);
