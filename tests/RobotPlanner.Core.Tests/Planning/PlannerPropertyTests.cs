using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using Xunit.Sdk;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>Holds the planner to the <see cref="Oracle"/> on random requests that combine every feature.</summary>
public sealed class PlannerPropertyTests
{
    private const int Roadmaps = 200;
    private const int RequestsEach = 18;

    [Theory]
    [InlineData(EnergyStyle.Continuous, false)]
    [InlineData(EnergyStyle.Tied, false)]
    [InlineData(EnergyStyle.Continuous, true)]
    [InlineData(EnergyStyle.Tied, true)]
    public void Both_modes_agree_with_brute_force(EnergyStyle style, bool poses)
    {
        var outcomes = new List<string>();
        for (var seed = 0; seed < Roadmaps; seed++)
        {
            var random = new Random(seed);
            var roadmap = RandomRoadmap(random, style);
            var onDemand = new Planner(roadmap, new PlannerOptions { SnapDistance = 100 });
            var withTables = onDemand.WithTables();
            Assert.True(withTables.UsesTables && !onDemand.UsesTables);
            for (var i = 0; i < RequestsEach; i++)
            {
                var request = RandomRequest(random, roadmap, style, poses);
                try
                {
                    var oracle = new Oracle(roadmap, request);
                    if (!oracle.IsInClosedLane)
                    {
                        outcomes.Add(Verify(oracle, request, withTables));
                        Verify(oracle, request, onDemand);
                    }
                }
                catch (XunitException failure)
                {
                    throw new InvalidOperationException($"Seed {seed}, request {i}: {request}", failure);
                }
            }
        }

        // The generator must reach every branch often, or the comparison shows little.
        string[] kinds =
            ["no route", "preferred", "one stop", "more stops", "over budget", "over budget short of a stop"];
        Assert.All(kinds, kind => Assert.InRange(outcomes.Count(outcome => outcome == kind), 30, int.MaxValue));
    }

    [Fact]
    public void A_cost_matrix_has_the_best_of_all_simple_paths()
    {
        for (var seed = 0; seed < 100; seed++)
        {
            var random = new Random(seed);
            var roadmap =
                RandomRoadmaps.Create(random, 6, 11, seed % 2 == 0 ? EnergyStyle.Tied : EnergyStyle.Continuous);
            int[] all = [0, 1, 2, 3, 4, 5];
            var (starts, goals) = (random.GetItems(all, random.Next(1, 7)), random.GetItems(all, random.Next(1, 7)));
            var objective = (Objective)random.Next(2);
            foreach (var planner in (Planner[])[new Planner(roadmap), new Planner(roadmap).WithTables()])
            {
                var matrix =
                    planner.Costs([.. starts.Select(i => $"w{i}")], [.. goals.Select(i => $"w{i}")], objective);
                var expected = starts.SelectMany(
                    from => goals.Select(to => BruteForce.BestCost(roadmap, from, to, objective) ?? -1));
                var actual = matrix.Energies.Select(energy => energy?.Cost(objective, roadmap.Heights) ?? -1);
                Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) < 1e-9);
            }
        }
    }

    private static string Verify(Oracle oracle, PlanRequest request, Planner planner)
    {
        var result = planner.Plan(request);
        if (oracle.BestCost(request.Objective) is not { } best
            || (request.Budget is null && double.IsInfinity(oracle.Reserve)))
        {
            Assert.Equal((PlanStatus.NoRoute, null), (result.Status, result.Route));
            return "no route";
        }

        var safe = request.Budget is { } budget ? oracle.BestSafe(budget) : (0, 0);
        if (safe is not var (stops, total))
        {
            return VerifyShortfall(oracle, request, planner, result);
        }

        Assert.True(result.Route is not null, result.Message);
        var route = result.Route;
        Check(request, route);
        Near(oracle.Reserve, route.Reserve ?? 0);
        Assert.Equal(stops, route.ChargingStops.Length);

        var unlimited = planner.Plan(request with { Budget = null }).Route!;
        Near(best, unlimited.Energy.Cost(request.Objective, route.Roadmap.Heights));
        if (!(unlimited.Energy.WorstCase + oracle.Reserve > request.Budget * (1 + 1e-12)))
        {
            Assert.Equal(unlimited.Steps.AsEnumerable(), route.Steps);
            return "preferred";
        }

        Near(total, route.Energy.WorstCase);
        return stops == 0 ? "careful" : stops == 1 ? "one stop" : "more stops";
    }

    private static string VerifyShortfall(Oracle oracle, PlanRequest request, Planner planner, PlanResult result)
    {
        Assert.Equal((PlanStatus.OverBudget, null), (result.Status, result.Route));
        var (needed, direct) = (result.Shortfall!.Needed, oracle.BestCost(Objective.WorstCase)!.Value);
        Assert.Equal(request.Budget, result.Shortfall.Available);
        Near(direct, result.Shortfall.Energy.WorstCase);
        Assert.True(result.Shortfall.OverrunPossibility.High > 0);
        Assert.Equal(double.IsInfinity(oracle.Reserve), double.IsInfinity(needed));
        if (double.IsFinite(needed))
        {
            Assert.NotNull(oracle.BestSafe(needed));
            Assert.Null(oracle.BestSafe(needed * (1 - 1e-9)));
            Check(request with { Budget = needed }, planner.Plan(request with { Budget = needed }).Route!);
        }

        return needed < direct ? "over budget short of a stop" : "over budget";
    }

    private static Roadmap RandomRoadmap(Random random, EnergyStyle style)
    {
        var count = random.Next(4, 10);
        var roadmap =
            RandomRoadmaps.Create(random, count, count * random.Next(2, 5), style, 0.2 + (0.4 * random.NextDouble()));
        var model = random.Next(2) == 0 ? new EnergyModel(RandomRoadmaps.Around(random, 0.2)) : null;
        return new Roadmap(roadmap.Waypoints, roadmap.Arcs, roadmap.Settings with { EnergyModel = model });
    }

    private static PlanRequest RandomRequest(Random random, Roadmap roadmap, EnergyStyle style, bool poses)
    {
        var request = new PlanRequest(Place(), Place())
        {
            Via = [.. Enumerable.Range(0, random.Next(2) * random.Next(1, 5)).Select(_ => Id())],
            AnyOrder = random.Next(2) == 0,
            Objective = (Objective)random.Next(2),
            Budget = random.Next(8) == 0 ? null : random.Next(8) == 0 ? 0 : Amount(),
            Capacity = random.Next(6) == 0 ? null : Amount() + Amount(),
            KeepReserve = random.Next(3) == 0,
        };
        string[] avoid = [Id(), roadmap.ArcName(random.Next(roadmap.Arcs.Length))];
        string?[] needed = [request.Start.WaypointId, request.Goal.WaypointId, .. request.Via];
        return request with { Avoid = [.. avoid.Where(name => random.Next(4) == 0 && !needed.Contains(name))] };

        string Id() => $"w{random.Next(roadmap.Waypoints.Length)}";

        double Amount() => style == EnergyStyle.Tied ? random.Next(4) : random.NextDouble() * 18;

        Location Place() => poses && random.Next(3) > 0 && ClearPose(random, roadmap) is { } pose ? pose : Id();
    }

    /// <summary>
    /// A random pose, unless it or its foot on an arc is near enough to a line or an end to be rounded to it.
    /// </summary>
    private static Pose? ClearPose(Random random, Roadmap roadmap)
    {
        var pose = new Pose(random.NextDouble() * 20, random.NextDouble() * 20);
        return roadmap.Arcs.Count(arc => arc.IsDrivable) > 3 && roadmap.Arcs.Where(arc => arc.From != arc.To).All(arc =>
        {
            var (a, b) = (roadmap.Waypoints[arc.From].Position!.Value, roadmap.Waypoints[arc.To].Position!.Value);
            var (length, x, y) = (a.DistanceTo(b), pose.X - a.X, pose.Y - a.Y);
            var along = ((x * (b.X - a.X)) + (y * (b.Y - a.Y))) / length;
            var across = ((x * (b.Y - a.Y)) - (y * (b.X - a.X))) / length;
            return Math.Min(Math.Abs(across), Math.Min(Math.Abs(along), Math.Abs(along - length))) > 0.01;
        }) ? pose : null;
    }
}
