using System.Collections.Immutable;
using RobotPlanner.Core.Planning.Poses;

namespace RobotPlanner.Core.Planning.Itineraries;

/// <summary>The places that a request must connect, numbered as in <see cref="ViaOrders"/>.</summary>
/// <param name="Start">Where it starts.</param>
/// <param name="Vias">The via points. Where their order is free, one that is listed again stands once.</param>
/// <param name="Goal">Where it ends.</param>
/// <param name="AnyOrder">Whether their order is free.</param>
internal sealed record Itinerary(Place Start, Itinerary.Via[] Vias, Place Goal, bool AnyOrder)
{
    public bool IsHeuristic => AnyOrder && Vias.Length > PlanLimits.MaxExactVias;

    public Place Source(int point) => point < Vias.Length ? Vias[point].Place : Start;

    public Place Target(int point) => point < Vias.Length ? Vias[point].Place : Goal;

    /// <summary>The ids of the via points in an order, each as often as it was listed.</summary>
    public ImmutableArray<string> Ids(IEnumerable<int> order) =>
        Vias.Length == 0 ? [] : [.. order.SelectMany(via => Enumerable.Repeat(Vias[via].Id, Vias[via].Listings))];

    internal sealed record Via(string Id, Place Place, int Listings)
    {
        public int Waypoint => Place.Joins[0].Ahead;
    }
}
