using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Planning.Charging;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Planning.Poses;
using RobotPlanner.Core.Solvers;

namespace RobotPlanner.Core.Tests.Planning;

public sealed class ChargingTests
{
    private static readonly Planner Line = Sketch.Of(
        "a: {charger: true}, b: {}, c: {charger: true}, d: {charger: true}, e: {}, pit: {}",
        """
        {from: a, to: b, energy: 2, two_way: true}, {from: b, to: c, energy: 3, two_way: true},
        {from: c, to: d, energy: 4, two_way: true}, {from: d, to: e, energy: 3, two_way: true},
        {from: e, to: pit, energy: 1}
        """);

    [Theory]
    [InlineData("a", "e", 12, 1, "")]
    [InlineData("a", "e", 9, 3, "d")]
    [InlineData("a", "e", 5, 7, "c")]
    [InlineData("a", "e", 5, 4, "c d")]
    [InlineData("a", "e", 0, 12, "a")]
    [InlineData("a", "e", 0, 5, "a c d")]
    [InlineData("b", "e", 2, 12, "a")]
    [InlineData("b", "d", 3, 4, "c")]
    public void Stops_are_as_few_as_the_battery_allows(
        string from, string to, double budget, double capacity, string stops) =>
        Assert.Equal(
            stops,
            string.Join(' ', Line.RouteFor(new(from, to) { Budget = budget, Capacity = capacity }).ChargingStopIds));

    [Fact]
    public void A_robot_backs_up_to_a_charger_when_it_must()
    {
        var route = Line.RouteFor(new("b", "c") { Budget = 2, Capacity = 5 });
        Assert.Equal(("b a b c", 1), (route.Chain(), Assert.Single(route.ChargingStops)));
        Assert.Equal([FuzzyEnergy.Crisp(2), FuzzyEnergy.Crisp(5)], route.LegEnergies.AsEnumerable());
    }

    [Fact]
    public void An_empty_battery_is_a_limit_and_no_budget_is_none()
    {
        Assert.Equal(
            "no safe route: 3 Wh needed, 0 Wh available",
            Line.Refusal(new("b", "c") { Budget = 0 }, PlanStatus.OverBudget));
        Assert.Empty(Line.RouteFor(new("a", "e") { Capacity = 1 }).ChargingStops);
    }

    [Fact]
    public void A_budget_equal_to_the_worst_case_fits_despite_rounding()
    {
        var planner = Sketch.Of(
            "a: {charger: true}, b: {}, c: {}", "{from: a, to: b, energy: 0.1}, {from: b, to: c, energy: 0.2}");
        Assert.True(planner.RouteFor(new("a", "c") { Budget = 0.3 }).Energy.WorstCase > 0.3);
        Assert.Single(planner.RouteFor(new("a", "c") { Budget = 0, Capacity = 0.3 }).ChargingStops);
        Assert.Equal(
            "no safe route: 0.3 Wh needed, 0.29999 Wh available",
            planner.Refusal(new("a", "c") { Budget = 0.3 - 1e-10 }, PlanStatus.OverBudget));
    }

    [Fact]
    public void A_shortfall_gives_the_possibility_of_an_overrun()
    {
        var planner = Sketch.Of(
            "a: {}, b: {}",
            "{from: a, to: b, energy: {lower: [3, 4, 5, 7], upper: [2, 4, 5, 9]}}",
            "membership: {lower: 0.5, upper: 0.8}");
        var shortfall = planner.Ask(new("a", "b") { Budget = 6 }).Shortfall!;
        Assert.Equal((9, 6, 0.25), (shortfall.Needed, shortfall.Available, shortfall.OverrunPossibility.Low));
        Assert.Equal(0.6, shortfall.OverrunPossibility.High, 1e-12);
    }

    [Theory]
    [InlineData(12, 2, "that is to reach a first charging stop, and 10 Wh would do without any")]
    [InlineData(4, 3, "that is to reach a first charging stop")]
    [InlineData(3, 7, "that is to reach a first charging stop")]
    [InlineData(2, 10, "charging to 2 Wh on the way does not help")]
    public void The_energy_needed_is_the_least_budget_that_gets_a_route(double capacity, double needed, string message)
    {
        var result = Line.Ask(new("b", "e") { Budget = 1, Capacity = capacity });
        Assert.Equal(needed, result.Shortfall!.Needed);
        Assert.Contains(message, result.Message);
    }

    [Fact]
    public void A_reserve_counts_against_the_last_leg_only()
    {
        var request = new PlanRequest("c", "e") { KeepReserve = true };
        Assert.Equal(3, Line.RouteFor(request with { Budget = 10 }).Reserve);
        Assert.Equal(10, Line.Ask(request with { Budget = 9 }).Shortfall!.Needed);
        Assert.Equal(["d"], Line.RouteFor(request with { Budget = 9, Capacity = 6 }).ChargingStopIds);
        Assert.Equal(0, Line.RouteFor(request with { Goal = "d", Budget = 4 }).Reserve);
    }

    [Fact]
    public void A_reserve_names_its_charger_and_a_request_may_choose_it()
    {
        var nearest = Line.RouteFor(new("a", "b") { KeepReserve = true });
        Assert.Equal(("a", 2), (nearest.ReserveChargerId, nearest.Reserve));
        var chosen = Line.RouteFor(new("a", "b") { ReserveCharger = "d" });
        Assert.Equal(("d", 7), (chosen.ReserveChargerId, chosen.Reserve));
        Assert.Null(Line.RouteFor("a", "b").ReserveChargerId);
        Assert.EndsWith(
            "from 'b' to 'd'", Line.Refusal(new("a", "b") { ReserveCharger = "d", Avoid = ["c"] }, PlanStatus.NoRoute));
    }

    [Fact]
    public void No_budget_keeps_a_reserve_at_a_dead_end()
    {
        var request = new PlanRequest("d", "pit") { KeepReserve = true };
        Assert.EndsWith("no route leads from 'pit' to a charger", Line.Refusal(request, PlanStatus.NoRoute));
        Assert.Equal(double.PositiveInfinity, Line.Ask(request with { Budget = 99, Capacity = 99 }).Shortfall!.Needed);
        Line.Refusal(request with { Goal = "e", Avoid = ["e->d"] }, PlanStatus.NoRoute);
    }

    [Fact]
    public void An_avoided_charger_is_no_stop_and_no_reserve()
    {
        Line.Refusal(new("b", "c") { Budget = 2, Capacity = 5, Avoid = ["a"] }, PlanStatus.OverBudget);
        Assert.Equal(3, Line.RouteFor(new("c", "b") { KeepReserve = true, Avoid = ["a"] }).Reserve);
    }

    [Fact]
    public void A_dearer_order_of_via_points_is_taken_where_only_it_is_safe()
    {
        var planner = Sketch.Of(
            "s: {}, p: {}, q: {}, plug: {charger: true}, g: {}",
            """
            {from: s, to: p, energy: 3}, {from: p, to: q, energy: 3}, {from: q, to: g, energy: 3},
            {from: s, to: q, energy: 4}, {from: q, to: plug, energy: 1}, {from: plug, to: p, energy: 3},
            {from: p, to: g, energy: 4}
            """);
        var request = new PlanRequest("s", "g") { Via = ["p", "q"], AnyOrder = true, Capacity = 7 };
        Assert.Equal("s p q g", planner.RouteFor(request).Chain());
        Assert.Equal("s q plug p g", planner.RouteFor(request with { Budget = 5 }).Chain());
    }

    [Fact]
    public void A_roadmap_of_nothing_but_chargers_is_planned_exactly()
    {
        var grid = RoadmapFamilies.Grid(36, chargers: 36 * 36);
        var planner =
            new Planner(grid.WithArcs([.. grid.Arcs.Select(arc => arc with { Energy = FuzzyEnergy.Crisp(1) })]));
        var route = planner.RouteFor(new("w0", "w1295") { Budget = 7, Capacity = 7 });
        Assert.Equal((9, 70), (route.ChargingStops.Length, route.Energy.WorstCase));
    }

    [Fact]
    public void A_search_that_passes_the_limit_on_work_is_refused()
    {
        var router = Router.OnDemand(Line.Roadmap, Objective.WorstCase);
        var drain = new EnergyMeasure(router, Objective.WorstCase);
        var itinerary = new Itinerary(new Place(Line.Roadmap, 0), [], new Place(Line.Roadmap, 4), AnyOrder: false);
        var meter = new WorkMeter(CancellationToken.None);
        var table = new SegmentTable(itinerary, new SegmentFinder(drain, null, CancellationToken.None));
        var network = new StopNetwork(table, new Gauge(drain, new ChargerCosts(router)), meter);
        Assert.Equal(0, StopSearch.FindLeastDrain(network, 5, 0));
        Assert.Throws<RefusalException>(() => meter.Spend(0, WorkMeter.MaxEntries));
        Assert.NotNull(StopSearch.FindPlaces(network, 5, 5, 0));

        Assert.Throws<RefusalException>(() => meter.Spend(WorkMeter.MaxSteps));
        var refusal = Assert.Throws<RefusalException>(() => StopSearch.FindPlaces(network, 5, 5, 0));
        Assert.Equal(PlanStatus.InvalidRequest, refusal.Status);
        Assert.Null(StopSearch.FindLeastDrain(network, 5, 0));
    }
}
