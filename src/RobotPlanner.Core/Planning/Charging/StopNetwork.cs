using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The least drains between the places that one request can head for. Its points are numbered as in
/// <see cref="ViaOrders"/>, and the chargers follow them.
/// </summary>
/// <param name="table">The itinerary's segments of least drain.</param>
/// <param name="gauge">The drains.</param>
/// <param name="meter">The request's allowance of work.</param>
internal sealed class StopNetwork(SegmentTable table, Gauge gauge, WorkMeter meter)
{
    private readonly ChargerCost[]?[] toChargers = new ChargerCost[]?[table.Orders.Ends + 1];
    private readonly double[]?[] fromChargers = new double[]?[table.Orders.Ends + 1];

    public ViaOrders Orders => table.Orders;

    public WorkMeter Meter => meter;

    public int ChargerCount { get; } = gauge.Chargers.Count;

    /// <summary>The number of the place that is charger 0.</summary>
    public int FirstCharger { get; } = table.Orders.Ends + 1;

    /// <summary>The cost from any place to a via point or the goal; infinite for no way.</summary>
    public double Cost(int place, int point) =>
        place < FirstCharger ? Orders.Cost(place, point) : FromChargers(point)[place - FirstCharger];

    /// <summary>The cost from each charger to a via point or the goal.</summary>
    public double[] FromChargers(int point) =>
        fromChargers[point] ??= Read(table.Itinerary.Target(point), backward: true);

    /// <summary>The costs from a place to chargers, the cheapest first: all within a range, and perhaps more.</summary>
    public ChargerCost[] CostsFrom(int place, double range) => place < FirstCharger
        ? toChargers[place] ??= ChargerCost.Sort(Read(table.Itinerary.Source(place), backward: false))
        : gauge.Chargers.CostsFrom(place - FirstCharger, range, meter);

    /// <summary>
    /// The least that a leg can cost which leaves a charger and passes a via point or ends at the goal.
    /// </summary>
    public double LeastLeg(int point, double reserve) => FromChargers(point).Min() + (point == Orders.Ends
        ? reserve
        : Math.Min(CostsFrom(point, range: 0)[0].Cost, Orders.LeastToGoal(point) + reserve));

    /// <summary>Finds the segments of least drain between the places that a <see cref="StopSearch"/> chose.</summary>
    public RouteOutline Connect(List<int> places, SegmentFinder finder)
    {
        var itinerary = table.Itinerary;
        var roadmap = gauge.Drain.Router.Roadmap;
        var segments = new List<Segment>(places.Count);
        var stops = new List<int>();
        var previous = (Number: Orders.Ends, Place: itinerary.Start);
        foreach (var number in places)
        {
            var charges = number >= FirstCharger;
            var place = charges
                ? new Place(roadmap, roadmap.Chargers[number - FirstCharger])
                : itinerary.Target(number);
            if (charges)
            {
                stops.Add(segments.Count);
            }

            segments.Add(charges || previous.Number >= FirstCharger
                ? finder.Find(previous.Place, place).Segment!
                : table.Between(previous.Number, number));
            previous = (number, place);
        }

        return new RouteOutline(segments, stops, itinerary.Ids(places.Where(number => number < Orders.Ends)), Orders);
    }

    private double[] Read(Place place, bool backward)
    {
        meter.Spend(ChargerCount, ChargerCount);
        return gauge.ChargerDrains(place, backward);
    }
}
