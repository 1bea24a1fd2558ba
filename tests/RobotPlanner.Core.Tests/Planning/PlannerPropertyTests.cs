using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Risk;
using RobotPlanner.Core.Roadmaps;
using Xunit.Sdk;
using static RobotPlanner.Core.Tests.Planning.RouteAudit;

namespace RobotPlanner.Core.Tests.Planning;

/// <summary>Holds the planner to the <see cref="Oracle"/> on random requests that combine every feature.</summary>
public sealed class PlannerPropertyTests
{
    private const int Roadmaps = 120;
    private const int RequestsEach = 18;

    // At the lesser risk, the bound is the same for all legs from 3 to 4.5.
    private static readonly RiskCalibration Calibration = new(
        Runs: 200, SupportedRisk: 0.01, Reach: 0.25, Legs: [3, 4.5, 16],
        [new(Risk: 0.2, Factor: 0.9, [1.2, 1.1, 1]), new(Risk: 0.01, Factor: 1, [1.6, 1, 1.05])]);

    [Theory]
    [InlineData(EnergyStyle.Continuous, false, false)]
    [InlineData(EnergyStyle.Tied, false, false)]
    [InlineData(EnergyStyle.Continuous, true, false)]
    [InlineData(EnergyStyle.Tied, true, false)]
    [InlineData(EnergyStyle.Continuous, true, true)]
    [InlineData(EnergyStyle.Tied, false, true)]
    public void Every_mode_agrees_with_brute_force(EnergyStyle style, bool poses, bool recovers)
    {
        var outcomes = new List<string>();
        for (var seed = 0; seed < Roadmaps; seed++)
        {
            var random = new Random(seed);
            var roadmap = RandomRoadmap(random, style, recovers);
            var onDemand = new Planner(roadmap, new PlannerOptions { SnapDistance = 100 });
            var withTables = onDemand.WithTables();
            var cramped = onDemand.WithTables(new() { TableMemoryLimit = random.NextInt64(withTables.TableBytes) });
            Assert.True(withTables.UsesTables && !onDemand.UsesTables);
            for (var i = 0; i < RequestsEach; i++)
            {
                var request = RandomRequest(random, withTables, style, poses);
                try
                {
                    var oracle = new Oracle(roadmap, request);
                    if (!oracle.IsInClosedLane)
                    {
                        outcomes.AddRange(Verify(oracle, request, withTables));
                    }

                    var result = withTables.Plan(request);
                    VerifySame(request, result, onDemand.Plan(request));
                    VerifySame(request, result, cramped.Plan(request));
                }
                catch (XunitException failure)
                {
                    throw new InvalidOperationException($"Seed {seed}, request {i}: {request}", failure);
                }
            }
        }

        // The generator must reach every branch often, or the comparison shows little.
        string[] kinds =
        [
            "no route", "preferred", "best safe", "one stop", "more stops", "over budget", "short of a stop",
            "several alternatives",
        ];
        Assert.All(kinds, kind => Assert.InRange(outcomes.Count(outcome => outcome == kind), 15, int.MaxValue));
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

    /// <summary>Only where equally good places to charge tie may the modes choose differently.</summary>
    private static void VerifySame(PlanRequest request, PlanResult expected, PlanResult actual)
    {
        Assert.Equal(expected.Status, actual.Status);
        if (expected.Route is not { } route || actual.Route is not { } other)
        {
            Near(Math.Min(expected.Shortfall?.Needed ?? 0, 1e9), Math.Min(actual.Shortfall?.Needed ?? 0, 1e9));
            return;
        }

        Check(request, other);
        Assert.Equal(route.ChargingStops.Length, other.ChargingStops.Length);
        Assert.Equal(route.Alternatives.SelectMany(a => a.Steps), other.Alternatives.SelectMany(a => a.Steps));
        if (route.ChargingStops.IsEmpty)
        {
            Assert.Equal(route.Steps.AsEnumerable(), other.Steps);
        }
        else if (request.Objective == Objective.Time)
        {
            Near(CostOf(route, Objective.Time), CostOf(other, Objective.Time));
        }
        else
        {
            Near(route.Bound, other.Bound);
        }
    }

    private static List<string> Verify(Oracle oracle, PlanRequest request, Planner planner)
    {
        var result = planner.Plan(request);
        if (oracle.Best(request.Objective, budget: null) is not var (_, best)
            || (request.Budget is null && double.IsInfinity(oracle.ReserveDrain)))
        {
            Assert.Equal((PlanStatus.NoRoute, null), (result.Status, result.Route));
            return ["no route"];
        }

        if (oracle.Best(request.Objective, request.Budget) is not var (stops, bestSafe))
        {
            return [VerifyShortfall(oracle, request, planner, result)];
        }

        Assert.True(result.Route is not null, result.Message);
        var route = result.Route;
        foreach (var given in route.Alternatives.Prepend(route))
        {
            Check(request, given);
            VerifyBounds(oracle, given);
            Assert.Equal((stops, false), (given.ChargingStops.Length, given.MayNotBeBest));
        }

        if (stops == 0 || request.Objective == Objective.Time)
        {
            Near(bestSafe, CostOf(route, request.Objective));
        }
        else
        {
            Near(oracle.Best(objective: null, request.Budget)!.Value.Cost, oracle.LegDrains(route).Sum());
        }

        var expected = request.Alternatives > 0 ? oracle.ParetoSet() : [];
        Assert.Equal(
            expected,
            route.Alternatives.Select(other => (CostOf(other, Objective.Time), other.Score)),
            (a, b) => Math.Abs(a.Item1 - b.Item1) + Math.Abs(a.Item2 - b.Item2) < 1e-8);
        Assert.Equal(request.Alternatives > 0, route.AlternativesAreComplete);
        return
        [
            stops > 1 ? "more stops" : stops == 1 ? "one stop" : bestSafe > best + 1e-9 ? "best safe" : "preferred",
            expected.Count > 1 ? "several alternatives" : "",
        ];
    }

    private static void VerifyBounds(Oracle oracle, Route route)
    {
        var drains = oracle.LegDrains(route);
        Near(oracle.Bound(drains.Sum()), route.Bound);
        Assert.Equal(drains.Select(oracle.Bound), route.LegBounds, (a, b) => Math.Abs(a - b) < 1e-9);
        Near(oracle.Bound(drains[^1] + oracle.ReserveDrain), route.LegBounds[^1] + (route.Reserve ?? 0));
    }

    private static string VerifyShortfall(Oracle oracle, PlanRequest request, Planner planner, PlanResult result)
    {
        Assert.Equal((PlanStatus.OverBudget, null), (result.Status, result.Route));
        var needed = result.Shortfall!.Needed;
        var direct = oracle.Bound(oracle.Best(objective: null, budget: null)!.Value.Cost);
        Assert.Equal(request.Budget, result.Shortfall.Available);
        if (request.Risk is null && !planner.Roadmap.RecoversEnergy)
        {
            Near(direct, result.Shortfall.Energy.WorstCase);
            Assert.True(result.Shortfall.OverrunPossibility.High > 0);
        }

        Assert.Equal(double.IsInfinity(oracle.ReserveDrain), double.IsInfinity(needed));
        if (double.IsFinite(needed))
        {
            Assert.NotNull(oracle.Best(objective: null, needed));
            Assert.Null(oracle.Best(objective: null, needed * (1 - 1e-9)));
            Check(request with { Budget = needed }, planner.Plan(request with { Budget = needed }).Route!);
        }

        return needed < direct * (1 - 1e-9) ? "short of a stop" : "over budget";
    }

    private static double CostOf(Route route, Objective objective) =>
        (objective == Objective.Time ? route.Time!.Value : route.Energy).Cost(objective, route.Roadmap.Heights);

    /// <summary>
    /// A roadmap with times, a profile and a calibration. Hills make it recover energy, but gain none.
    /// </summary>
    private static Roadmap RandomRoadmap(Random random, EnergyStyle style, bool recovers)
    {
        var count = random.Next(4, 10);
        var roadmap =
            RandomRoadmaps.Create(random, count, count * random.Next(2, 6), style, 0.2 + (0.4 * random.NextDouble()));
        var hills = random.GetItems([0, 1, 2, 3], count);
        var steepness = !recovers ? 0 : style == EnergyStyle.Tied ? 1 : 3;
        var arcs = roadmap.Arcs.Select(arc => arc with
        {
            Energy = arc.Energy
                + FuzzyEnergy.FromShape(Trapezoid.CreateSigned(steepness * (hills[arc.To] - hills[arc.From]))),
            Time = RandomRoadmaps.Energy(random, style),
            Groups = random.Next(8) == 0 ? ["narrow"] : [],
        }).ToList();
        arcs[0] = arcs[0] with { Groups = ["narrow"] };
        var loaded = new Profile { EnergyFactor = 1.5, TimeFactor = 1.25, Avoid = ["narrow"] };
        var settings = roadmap.Settings with
        {
            EnergyModel = recovers || random.Next(2) == 0 ? new EnergyModel(RandomRoadmaps.Around(random, 0.2)) : null,
            Profiles = roadmap.Settings.Profiles.Add("loaded", loaded),
            Calibration = Calibration,
        };
        return new Roadmap(roadmap.Waypoints, [.. arcs], settings);
    }

    private static PlanRequest RandomRequest(Random random, Planner planner, EnergyStyle style, bool poses)
    {
        var roadmap = planner.Roadmap;
        var request = new PlanRequest(Place(), Place())
        {
            Via = [.. Enumerable.Range(0, random.Next(2) * random.Next(1, 5)).Select(_ => Id())],
            AnyOrder = random.Next(2) == 0,
            Objective = (Objective)random.Next(3),
            Budget = random.Next(8) == 0 ? null : random.Next(8) == 0 ? 0 : Amount(),
            Capacity = random.Next(6) == 0 ? null : Amount() + Amount(),
            KeepReserve = random.Next(4) == 0,
            ReserveCharger = random.Next(12) == 0 && !roadmap.Chargers.IsEmpty ? $"w{roadmap.Chargers[^1]}" : null,
            Risk = random.Next(4) > 0 ? null : random.GetItems([0.2, 0.01], 1)[0],
            Profile = random.Next(5) == 0 ? "loaded" : null,
            Alternatives = random.Next(3) == 0 ? PlanLimits.MaxAlternatives : 0,
        };
        string[] avoid = [Id(), roadmap.ArcName(random.Next(roadmap.Arcs.Length)), "narrow"];
        string?[] needed = [request.Start.WaypointId, request.Goal.WaypointId, request.ReserveCharger, .. request.Via];
        request = request with { Avoid = [.. avoid.Where(name => random.Next(6) == 0 && !needed.Contains(name))] };

        // A budget a little below what the preferred route needs makes the search for the best safe one work.
        return random.Next(3) == 0 && planner.Plan(request with { Budget = null }).Route is { } preferred
            ? request with { Budget = (preferred.Bound + (preferred.Reserve ?? 0)) * (1 - (0.1 * random.NextDouble())) }
            : request;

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
