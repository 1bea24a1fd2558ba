using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The worst cases between the places that one request can head for. Its points are numbered as in
/// <see cref="ViaOrders"/>, and the chargers follow them.
/// </summary>
/// <param name="table">The itinerary's worst-case table.</param>
/// <param name="chargers">The costs of the chargers.</param>
/// <param name="meter">The request's allowance of work.</param>
internal sealed class StopNetwork(SegmentTable table, ChargerCosts chargers, WorkMeter meter)
{
    private readonly ChargerCost[]?[] toChargers = new ChargerCost[]?[table.Orders.Ends + 1];
    private readonly double[]?[] fromChargers = new double[]?[table.Orders.Ends + 1];

    public ViaOrders Orders => table.Orders;

    public WorkMeter Meter => meter;

    public int ChargerCount => chargers.Count;

    /// <summary>The number of the place that is charger 0.</summary>
    public int FirstCharger { get; } = table.Orders.Ends + 1;

    /// <summary>The cost from any place to a via point or the goal; infinite for no way.</summary>
    public double Cost(int place, int point) =>
        place < FirstCharger ? Orders.Cost(place, point) : FromChargers(point)[place - FirstCharger];

    /// <summary>The cost from each charger to a via point or the goal.</summary>
    public double[] FromChargers(int point) => fromChargers[point] ??= Read(table.Itinerary.Target(point), backward: true);

    /// <summary>The costs from a place, the cheapest first: all within a range, and perhaps more.</summary>
    public ChargerCost[] CostsFrom(int place, double range) => place < FirstCharger
        ? toChargers[place] ??= ChargerCost.Sort(Read(table.Itinerary.Source(place), backward: false))
        : chargers.CostsFrom(place - FirstCharger, range, meter);

    /// <summary>
    /// The least that a leg can cost which leaves a charger and passes a via point or ends at the goal.
    /// </summary>
    public double LeastLeg(int point, double reserve) => FromChargers(point).Min() + (point == Orders.Ends
        ? reserve
        : Math.Min(CostsFrom(point, range: 0)[0].Cost, Orders.LeastToGoal(point) + reserve));

    private double[] Read(Place place, bool backward)
    {
        meter.Spend(ChargerCount, ChargerCount);
        return chargers.At(place, backward);
    }
}
