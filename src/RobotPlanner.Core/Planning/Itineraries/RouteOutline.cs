using System.Collections.Immutable;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>What a search chose, before it is spelt out as a <see cref="Route"/>.</summary>
/// <param name="Segments">From the start to the goal.</param>
/// <param name="Stops">The segments that end at a charging stop, as ascending positions among them.</param>
/// <param name="ViaOrder">The ids of the via points, as visited.</param>
/// <param name="Orders">The orders of via points that it was chosen among.</param>
internal sealed record RouteOutline(
    IReadOnlyList<Segment> Segments, IReadOnlyList<int> Stops, ImmutableArray<string> ViaOrder, ViaOrders Orders)
{
    /// <summary>Whether the search for a better one passed its limit on work.</summary>
    public bool MayNotBeBest { get; init; }
}
