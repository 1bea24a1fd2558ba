using RobotPlanner.Core.Planning.Tours;

namespace RobotPlanner.Core.Planning.Charging;

/// <summary>
/// The worst cases between the places that one request can head for. Its points are numbered as in
/// <see cref="ViaOrders"/>, and the chargers follow them.
/// </summary>
/// <param name="tour">The errand's worst-case tour.</param>
/// <param name="chargers">The costs of the chargers.</param>
/// <param name="meter">The request's allowance of work.</param>
internal sealed class StopNetwork(Tour tour, ChargerCosts chargers, WorkMeter meter)
{
    private readonly Hop[]?[] toChargers = new Hop[]?[tour.Orders.Ends + 1];
    private readonly double[]?[] fromChargers = new double[]?[tour.Orders.Ends + 1];

    public ViaOrders Orders => tour.Orders;

    public WorkMeter Meter => meter;

    public int ChargerCount => chargers.Count;

    /// <summary>The number of the place that is charger 0.</summary>
    public int FirstCharger { get; } = tour.Orders.Ends + 1;

    /// <summary>The cost from any place to a via point or the goal; infinite for no way.</summary>
    public double Cost(int place, int point) =>
        place < FirstCharger ? Orders.Cost(place, point) : FromChargers(point)[place - FirstCharger];

    /// <summary>The cost from each charger to a via point or the goal.</summary>
    public double[] FromChargers(int point) => fromChargers[point] ??= Read(tour.Errand.Target(point), backward: true);

    /// <summary>The hops from a place, the cheapest first: all within a range, and perhaps more.</summary>
    public Hop[] HopsFrom(int place, double range) => place < FirstCharger
        ? toChargers[place] ??= Hop.Sort(Read(tour.Errand.Source(place), backward: false))
        : chargers.HopsFrom(place - FirstCharger, range, meter);

    /// <summary>
    /// The least that a leg can cost which leaves a charger and passes a via point or ends at the goal.
    /// </summary>
    public double LeastLeg(int point, double reserve) => FromChargers(point).Min() + (point == Orders.Ends
        ? reserve
        : Math.Min(HopsFrom(point, range: 0)[0].Cost, Orders.LeastToGoal(point) + reserve));

    private double[] Read(Anchor anchor, bool backward)
    {
        meter.Spend(ChargerCount, ChargerCount);
        return chargers.At(anchor, backward);
    }
}
