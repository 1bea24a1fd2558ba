using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>The best safe route, time, alternatives, profiles and recovered energy, on cases worked by hand.</summary>
public sealed class TradeoffTests
{
    private static readonly PlanRequest Trip = new("s", "t");

    private static readonly Planner Ways = Sketch.Of(
        "s: {}, t: {}",
        """
        {from: s, to: t, id: gamble, energy: [1, 1, 1, 11], time: 30},
        {from: s, to: t, id: middle, energy: [2, 2, 2, 9.9], time: 20, groups: [lift]},
        {from: s, to: t, id: steady, energy: 9.8, time: 10}, {from: s, to: t, id: poor, energy: 9.85, time: 25}
        """,
        "version: 2\nprofiles: {loaded: {energy_factor: 2, time_factor: 1.5, avoid: [lift]}}");

    [Theory]
    [InlineData(11, "gamble", 3.5)]
    [InlineData(10, "middle", 3.975)]
    [InlineData(9.9, "middle", 3.975)]
    [InlineData(9.89, "steady", 9.8)]
    public void A_budget_gives_the_best_of_the_safe_routes(double budget, string arc, double score)
    {
        var route = Ways.RouteFor(Trip with { Budget = budget });
        Assert.Equal((arc, false), (ArcOf(route), route.MayNotBeBest));
        Near(score, route.Score);
    }

    [Fact]
    public void Alternatives_are_the_safe_routes_that_no_other_beats()
    {
        var request = Trip with { Alternatives = 8 };
        Assert.Equal(["steady", "middle", "gamble"], Ways.RouteFor(request).Alternatives.Select(ArcOf));
        Assert.Equal(["steady", "middle"], Ways.RouteFor(request with { Budget = 10 }).Alternatives.Select(ArcOf));

        var thinned = Ways.RouteFor(request with { Alternatives = 2 });
        Assert.Equal(["steady", "gamble"], thinned.Alternatives.Select(ArcOf));
        Assert.False(thinned.AlternativesAreComplete);
        Assert.Equal("there may be more alternatives than are listed", Assert.Single(thinned.Notices));
    }

    [Fact]
    public void A_profile_scales_energy_and_time_keeps_off_its_groups_and_takes_no_tables()
    {
        var route = Ways.RouteFor(Trip with { Profile = "loaded", Budget = 20 });
        Assert.Equal(("steady", 19.6, FuzzyEnergy.Crisp(15)), (ArcOf(route), route.Bound, route.Time));
        Assert.Equal(19.6, Ways.Ask(Trip with { Profile = "loaded", Budget = 19 }).Shortfall!.Needed);
        Assert.Equal("steady", ArcOf(Ways.RouteFor(Trip with { Avoid = ["lift"], Budget = 10 })));
        Assert.EndsWith(
            "did you mean 'loaded'?", Ways.Refusal(Trip with { Profile = "loded" }, PlanStatus.InvalidRequest));

        var detour = Ways.Closing("gamble");
        Assert.Equal(route.Energy, detour.Costs(["s"], ["t"], Objective.Expected, "loaded", default).Energies[0]);
        Assert.Equal(PlanStatus.InvalidRequest, Ways.Costs(["s"], ["t"], Objective.Expected, "loded", default).Status);

        var plain = new Roadmap(Ways.Roadmap.Waypoints, Ways.Roadmap.Arcs);
        Assert.Equal(new Planner(plain).WithTables().TableBytes, Ways.WithTables().TableBytes);
    }

    [Fact]
    public void The_time_model_and_speed_limits_decide_the_fastest_route()
    {
        var planner = Sketch.Of(
            "s: {x: 0, y: 0}, m: {x: 4, y: 3}, t: {x: 8, y: 0}",
            "{from: s, to: t, speed_limit: 0.25}, {from: s, to: m}, {from: m, to: t}",
            "version: 2\nenergy_model: {per_metre: 1}\ntime_model: {per_metre: 2}");
        var fastest = new PlanRequest(new Pose(-1, 0), "t") { Objective = Objective.Time };
        Assert.Equal(FuzzyEnergy.Crisp(22), planner.RouteFor(fastest).Time);
        Assert.Equal(FuzzyEnergy.Crisp(34), planner.RouteFor(fastest with { Budget = 10 }).Time);
        Assert.Equal(FuzzyEnergy.Crisp(10), planner.Costs(["s"], ["t"], Objective.Time).Energies[0]);
    }

    [Theory]
    [InlineData(5, -4)]
    [InlineData(-4, 5)]
    public void Recovered_energy_lowers_the_score_but_is_never_counted_on(double first, double second)
    {
        var planner = Sketch.Of(
            "s: {}, hill: {}, t: {}",
            $"{{from: s, to: hill, energy: {first}}}, {{from: hill, to: t, energy: {second}}}, "
                + "{from: s, to: t, energy: 3}",
            "version: 2");
        var route = planner.RouteFor(Trip with { Budget = 5 });
        Assert.Equal(("s hill t", 1, 5), (route.Chain(), route.Score, route.Bound));
        Assert.Equal("s t", planner.RouteFor(Trip with { Budget = 4.9 }).Chain());
        Assert.Equal("s t", planner.RouteFor(Trip with { Budget = 4.9, Objective = Objective.WorstCase }).Chain());
        Assert.EndsWith(
            "5 Wh needed, 2 Wh available; recovered energy is not counted",
            planner.Refusal(Trip with { Budget = 2, Via = ["hill"] }, PlanStatus.OverBudget));
    }

    [Fact]
    public void The_way_onto_a_lane_that_recovers_energy_is_not_free()
    {
        var planner = Sketch.Of(
            "s: {x: 0, y: 0}, t: {x: 4, y: 0}, u: {x: 8, y: 0}",
            "{from: s, to: t, energy: -2}, {from: t, to: u, energy: 8}",
            "version: 2");
        Assert.Equal(FuzzyEnergy.Crisp(1), planner.RouteFor(new Pose(1, 1), "t").Entry!.Value.Energy);
    }

    [Fact]
    public void A_risk_that_the_roadmap_cannot_support_is_planned_by_the_worst_case_and_said_so()
    {
        var result = Ways.Ask(Trip with { Risk = 0.01, Budget = 10 });
        Assert.Equal(("middle", 9.9), (ArcOf(result.Route!), result.Route!.Bound));
        Assert.Contains("no calibration", result.Message);
        Assert.Contains("no calibration", Ways.Refusal(Trip with { Risk = 0.01, Budget = 1 }, PlanStatus.OverBudget));
    }

    [Fact]
    public void A_station_is_reached_by_the_best_of_its_waypoints_that_is_safe()
    {
        var sketch = Sketch.Of(
            "s: {}, front: {}, back: {}, plug: {charger: true}",
            """
            {from: s, to: front, energy: 2, time: 9}, {from: s, to: back, energy: 3, time: 4},
            {from: front, to: plug, energy: 6, time: 1}, {from: back, to: plug, energy: 1, time: 1}
            """,
            "version: 2").Roadmap;
        string[][] stations = [["home"], ["rack"], ["rack"], []];
        var planner = new Planner(
            new Roadmap([.. sketch.Waypoints.Select((at, i) => at with { Stations = [.. stations[i]] })], sketch.Arcs));
        var request = new PlanRequest("home", "rack");
        Assert.Equal("s front", ChainOf(request));
        Assert.Equal("s back", ChainOf(request with { Objective = Objective.Time }));
        Assert.Equal("s back", ChainOf(request with { Avoid = ["front"] }));
        Assert.Equal("s back", ChainOf(request with { Budget = 5, KeepReserve = true }));
        Assert.Equal(4, planner.Plan(request with { Budget = 1, KeepReserve = true }).Shortfall!.Needed);
        Assert.Equal(
            ["s back", "s front"],
            planner.Plan(request with { Alternatives = 4 }).Route!.Alternatives.Select(Sketch.Chain));
        Assert.EndsWith("such as 'front' or 'back'", planner.Refusal(new("rack", "plug"), PlanStatus.InvalidRequest));
        Assert.EndsWith("did you mean 'rack'?", planner.Refusal(new("s", "rakc"), PlanStatus.UnknownWaypoint));

        string ChainOf(PlanRequest asked) => planner.Plan(asked).Route!.Chain();
    }

    [Fact]
    public void Past_the_limit_on_work_a_safe_route_comes_with_a_notice()
    {
        var planner = new Planner(TimedGrid(12, seed: 1));
        var request = Binding(planner, "w0", "w143", share: 0.5) with { Alternatives = 8 };
        var exact = planner.RouteFor(request);
        var hurried = planner.WithOptions(new() { MaxPartialRoutes = 10 }).RouteFor(request);
        Assert.Equal((false, true, false), (exact.MayNotBeBest, hurried.MayNotBeBest, hurried.AlternativesAreComplete));
        Assert.Contains("a better one may exist", hurried.Notices[0]);
        Assert.True(TimeOf(hurried) >= TimeOf(exact));
        Assert.NotEmpty(hurried.Alternatives);
        Assert.All(hurried.Alternatives, other => Check(request, other));
    }

    [Fact]
    public void On_long_routes_the_fastest_safe_one_is_that_of_brute_force()
    {
        for (var seed = 0; seed < 12; seed++)
        {
            var planner = new Planner(TimedGrid(9, seed));
            var request = Binding(planner, "w0", "w80", share: (seed + 0.5) / 12);
            var best = new Oracle(planner.Roadmap, request).Best(Objective.Time, request.Budget);
            Near(best!.Value.Cost, TimeOf(planner.RouteFor(request)));
        }
    }

    /// <summary>
    /// A request for the fastest route, with a budget some way from the least that does to what that needs.
    /// </summary>
    private static PlanRequest Binding(Planner planner, string from, string to, double share)
    {
        var request = new PlanRequest(from, to) { Objective = Objective.Time };
        var least = planner.Plan(request with { Objective = Objective.WorstCase }).Route!.Bound;
        return request with { Budget = double.Lerp(least, planner.Plan(request).Route!.Bound, share) };
    }

    private static Roadmap TimedGrid(int side, int seed)
    {
        var grid = RoadmapFamilies.Grid(side, seed);
        var random = new Random(seed + 1000);
        return grid.WithArcs([.. grid.Arcs.Select(arc => arc with { Time = RandomRoadmaps.Energy(random) })]);
    }

    private static double TimeOf(Route route) => route.Time!.Value.Score(route.Roadmap.Heights);

    private static string ArcOf(Route route) => route.Roadmap.ArcName(Assert.Single(route.Steps).Arc);
}
