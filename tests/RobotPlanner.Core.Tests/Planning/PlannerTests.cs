using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;

namespace RobotPlanner.Core.Tests.Planning;

public sealed class PlannerTests
{
    // The lane by "risky" is usually cheaper, and the lane by "steady" has the lesser worst case.
    private static readonly Planner Fork = Sketch.Of(
        "dock: {}, risky: {}, steady: {}, shelf: {}, island: {}",
        """
        {from: dock, to: risky, id: gamble, energy: [1, 2, 11]}, {from: risky, to: shelf, energy: 1},
        {from: dock, to: steady, energy: 5}, {from: steady, to: shelf, energy: 1}
        """);

    private static readonly PlanRequest Trip = new("dock", "shelf");

    public static TheoryData<PlanRequest, string> Malformed => new()
    {
        { Trip with { Start = default }, "the request has no start" },
        { Trip with { Goal = "" }, "the request has no goal" },
        { Trip with { Budget = -1 }, "the budget must be a finite number of 0 or more, found -1" },
        { Trip with { Budget = double.NaN }, "the budget must be" },
        { Trip with { Capacity = double.PositiveInfinity }, "the capacity must be" },
        { Trip with { Tolerance = -0.5 }, "the tolerance must be" },
        { Trip with { PathResolution = double.NaN }, "the path resolution must be" },
        { Trip with { Objective = (Objective)7 }, "found 7" },
        { Trip with { Objective = Objective.Time }, "the arc 'gamble' has no time" },
        { Trip with { Alternatives = 2 }, "the arc 'gamble' has no time" },
        { Trip with { Alternatives = 1 }, "must be 0, or from 2 to 64, found 1" },
        { Trip with { Alternatives = 65 }, "found 65" },
        { Trip with { Risk = 0 }, "the risk must be above 0 and at most 0.5" },
        { Trip with { Risk = 5 }, "such as 0.01 for 1%, found 5" },
        { Trip with { Risk = double.NaN }, "the risk must be" },
        { Trip with { Profile = "loaded" }, "unknown profile 'loaded'; the roadmap has none" },
        { Trip with { ReserveCharger = "dock" }, "'dock', which is not a charger" },
        { Trip with { CornerRadius = -1 }, "the corner radius must be" },
        { Trip with { Via = null! }, "the request has no list of via points" },
        { Trip with { Via = new string[65] }, "the request has 65 via points; the limit is 64" },
        { Trip with { Avoid = new string[1025] }, "the request has 1025 names to avoid; the limit is 1024" },
        { Trip with { Avoid = ["dock"] }, "the start 'dock' is also to be avoided" },
        { Trip with { Avoid = ["risky"], Via = ["risky"] }, "the via 'risky' is also to be avoided" },
    };

    [Theory]
    [InlineData(Objective.Expected, "dock risky shelf", 5, 12)]
    [InlineData(Objective.WorstCase, "dock steady shelf", 6, 6)]
    public void The_objective_chooses_the_route(Objective objective, string chain, double score, double worstCase)
    {
        var route = Fork.RouteFor(Trip with { Objective = objective });
        Assert.Equal((chain, score, worstCase), (route.Chain(), route.Score, route.Energy.WorstCase));
    }

    [Theory]
    [InlineData(12, "dock risky shelf")]
    [InlineData(11.9, "dock steady shelf")]
    [InlineData(6, "dock steady shelf")]
    public void A_budget_rules_out_the_routes_whose_worst_case_passes_it(double budget, string chain) =>
        Assert.Equal(chain, Fork.RouteFor(Trip with { Budget = budget }).Chain());

    [Fact]
    public void A_start_that_is_the_goal_is_one_waypoint_at_no_energy()
    {
        var route = Fork.RouteFor(new PlanRequest("island", "island") { Budget = 0 });
        Assert.Equal(("island", FuzzyEnergy.Zero, 0), (route.Chain(), route.Energy, route.Steps.Length));
    }

    [Fact]
    public void An_unknown_name_gets_a_suggestion()
    {
        Assert.Equal("unknown start waypoint 'dok'; did you mean 'dock'?", Unknown(Trip with { Start = "dok" }));
        Assert.Equal("unknown goal waypoint 'elsewhere'", Unknown(Trip with { Goal = "elsewhere" }));
        Assert.Equal("unknown via waypoint 'Risky'; did you mean 'risky'?", Unknown(Trip with { Via = ["Risky"] }));
        Assert.Equal("unknown via waypoint ''", Unknown(Trip with { Via = [null!], AnyOrder = true }));
        Assert.Equal(
            "unknown waypoint or arc to avoid 'gambel'; did you mean 'gamble'?",
            Unknown(Trip with { Avoid = ["gambel"] }));
        Assert.Contains("'shelf->dock'", Unknown(Trip with { Avoid = ["shelf->dock"] }));
    }

    [Fact]
    public void A_message_never_echoes_long_or_unprintable_input()
    {
        var name = "a\n\u001b[2J" + new string('x', 1_000_000);
        PlanRequest[] requests =
        [
            Trip with { Goal = name },
            Trip with { Avoid = [name] },
            Trip with { Goal = new Pose(0, 0) { Frame = name } },
            Trip with { Goal = new Pose(0, 0) { Floor = name } },
        ];
        Assert.All(requests, request => Assert.Matches(@"^\P{C}{1,200}$", Fork.Plan(request).Message));
    }

    [Fact]
    public void No_route_names_the_gap()
    {
        Assert.Equal("no route leads from 'shelf' to 'dock'", Fork.Refusal(new("shelf", "dock"), PlanStatus.NoRoute));
        Assert.Equal(
            "no route leads from 'risky' to 'steady'",
            Fork.Refusal(Trip with { Via = ["risky", "steady"] }, PlanStatus.NoRoute));
        Assert.Equal(
            "no route passes all the via points in any order",
            Fork.Refusal(Trip with { Via = ["risky", "steady"], AnyOrder = true }, PlanStatus.NoRoute));
        Assert.EndsWith("what is avoided", Fork.Refusal(Trip with { Avoid = ["risky", "steady"] }, PlanStatus.NoRoute));
    }

    [Theory]
    [InlineData("risky")]
    [InlineData("gamble")]
    [InlineData("dock->risky")]
    public void Avoiding_holds_for_one_request(string name)
    {
        var planner = Fork.WithTables();
        Assert.Equal("dock steady shelf", planner.RouteFor(Trip with { Avoid = [name] }).Chain());
        Assert.Equal("dock risky shelf", planner.RouteFor(Trip).Chain());
    }

    [Theory]
    [MemberData(nameof(Malformed), DisableDiscoveryEnumeration = true)]
    public void A_malformed_request_is_invalid(PlanRequest request, string message) =>
        Assert.Contains(message, Fork.Refusal(request, PlanStatus.InvalidRequest));

    [Fact]
    public void A_cost_matrix_marks_unreachable_pairs_and_has_limits()
    {
        var matrix = Fork.Costs(["dock", "shelf"], ["shelf", "dock", "island"], Objective.WorstCase);
        Assert.Equal([6, 0, null, 0, null, null], matrix.Energies.Select(energy => energy?.WorstCase));
        Assert.Equal((PlanStatus.Ok, 0), (Fork.Costs([], ["dock"]).Status, Fork.Costs([], ["dock"]).Energies.Length));
        Assert.Equal(PlanStatus.UnknownWaypoint, Fork.Costs(["dock"], ["nowhere"]).Status);
        Assert.Equal(PlanStatus.InvalidRequest, Fork.Costs(["dock"], ["dock"], (Objective)3).Status);
        Assert.Equal(10_000, Fork.Costs(Docks(100), Docks(100)).Energies.Length);
        Assert.Equal("the request has 10100 pairs; the limit is 10000", Fork.Costs(Docks(101), Docks(100)).Message);
        Assert.Equal("the request has 1001 goals; the limit is 1000", Fork.Costs([], Docks(1001)).Message);

        static string[] Docks(int count) => [.. Enumerable.Repeat("dock", count)];
    }

    [Fact]
    public void All_tables_share_one_memory_limit_and_any_share_gives_the_same_route()
    {
        var planner = new Planner(RoadmapFamilies.Grid(12, chargers: 6));
        var request = new PlanRequest("w0", "w143") { Budget = 60, Capacity = 70 };
        var expected = planner.Plan(request).Route!;
        var whole = planner.WithTables().TableBytes;
        Assert.NotEmpty(expected.ChargingStops);
        Assert.False(planner.WithTables(new() { TableMemoryLimit = 0 }).UsesTables);
        for (var tenths = 0; tenths <= 10; tenths++)
        {
            var limited = planner.WithTables(new() { TableMemoryLimit = whole * tenths / 10 });
            Assert.InRange(limited.TableBytes, 0, whole * tenths / 10);
            Assert.Equal(expected.Steps.AsEnumerable(), limited.Plan(request).Route!.Steps);
        }
    }

    [Fact]
    public void A_new_revision_leaves_the_old_one_as_it_was()
    {
        var before = Fork.WithTables();
        var after = before.Closing("gamble");
        Assert.False(after.UsesTables);
        Assert.Equal(
            ("dock steady shelf", "dock risky shelf"), (after.RouteFor(Trip).Chain(), before.RouteFor(Trip).Chain()));
        Assert.True(before.WithOptions(new PlannerOptions { SnapDistance = 5 }).UsesTables);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Requests_from_many_threads_get_the_answers_of_one(bool tables)
    {
        var roadmap = RoadmapFamilies.Grid(15, chargers: 12);
        var random = new Random(1);
        var requests = Enumerable.Range(0, 400).Select(_ => new PlanRequest(Anywhere(), Anywhere())
        {
            Budget = random.Next(60),
            Capacity = random.Next(20, 60),
            KeepReserve = true,
        }).ToArray();
        var (alone, shared) = (new Planner(roadmap), tables ? new Planner(roadmap).WithTables() : new Planner(roadmap));
        Assert.Equal(
            requests.Select(request => Outcome(alone.Plan(request))),
            requests.AsParallel().AsOrdered().WithDegreeOfParallelism(8)
                .Select(request => Outcome(shared.Plan(request))));

        Pose Anywhere() => new(random.NextDouble() * 14, random.NextDouble() * 14);

        static string Outcome(PlanResult result) => result.Route?.Chain() ?? result.Message;
    }

    [Fact]
    public void A_cancelled_request_throws()
    {
        var cancelled = new CancellationToken(canceled: true);
        Assert.Throws<OperationCanceledException>(() => Fork.Plan(Trip, cancelled));
        Assert.Throws<OperationCanceledException>(() => Fork.Costs(["dock"], ["shelf"], cancellation: cancelled));
    }

    [Fact]
    public void Extreme_numbers_give_a_status_and_never_an_exception()
    {
        double[] extremes = [0, -0.0, double.Epsilon, 1e-300, 1e-4, 1, 7, 1e9, 1e300, double.MaxValue];
        var statuses = new HashSet<PlanStatus>();
        for (var seed = 0; seed < 200; seed++)
        {
            var random = new Random(seed);
            var roadmap = RandomRoadmaps.Create(random, random.Next(1, 7), random.Next(16), EnergyStyle.WideRange, 0.4);
            var planner = new Planner(roadmap, new PlannerOptions { SnapDistance = Any() });
            for (var i = 0; i < 20; i++)
            {
                var request = new PlanRequest(Place(), Place())
                {
                    Budget = Any(),
                    Capacity = Any(),
                    KeepReserve = random.Next(2) == 0,
                    Tolerance = Any(),
                    PathResolution = Any(),
                };
                var result = planner.Plan(request);
                statuses.Add(result.Status);
                Assert.DoesNotContain("NaN", result.Message);
                if (result.Route is { } route)
                {
                    RouteAudit.Check(request, route);
                    Assert.All(
                        route.Path, pose => Assert.True(double.IsFinite(pose.Yaw + pose.Position.X + pose.Position.Y)));
                }
            }

            double Any() => extremes[random.Next(extremes.Length)];

            Location Place() =>
                random.Next(2) == 0 ? $"w{random.Next(4)}" : new Pose(Any(), Any()) { Z = random.Next(2), Yaw = Any() };
        }

        Assert.Equal(Enum.GetValues<PlanStatus>().Except([PlanStatus.NoRoadmap]), statuses.Order());
    }

    private static string Unknown(PlanRequest request) => Fork.Refusal(request, PlanStatus.UnknownWaypoint);
}
