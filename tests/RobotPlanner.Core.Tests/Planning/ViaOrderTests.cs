using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Planning.Itineraries;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

public sealed class ViaOrderTests
{
    [Fact]
    public void The_best_order_is_the_best_of_all_permutations()
    {
        var orders = Permutations([0, 1, 2, 3, 4, 5, 6]).ToList();
        for (var seed = 0; seed < 40; seed++)
        {
            var random = new Random(seed);
            var costs = new double[8, 8];
            for (var i = 0; i < 64; i++)
            {
                costs[i / 8, i % 8] = random.Next(2) == 0 ? double.PositiveInfinity : random.Next(20);
            }

            var order = new EveryOrder(costs).FindBest();
            Assert.Equal(
                orders.Min(other => Cost(costs, other)), order is null ? double.PositiveInfinity : Cost(costs, order));
        }
    }

    [Fact]
    public void Twelve_via_points_are_exact_and_thirteen_are_marked()
    {
        var planner = new Planner(RoadmapFamilies.Grid(8, chargers: 5));
        string[] vias = [.. Enumerable.Range(1, 13).Select(i => $"w{i * 37 % 64}")];
        var request = new PlanRequest("w0", "w63") { Via = vias, AnyOrder = true };
        Assert.True(planner.RouteFor(request).ViaOrderIsHeuristic);
        Assert.False(planner.RouteFor(request with { AnyOrder = false }).ViaOrderIsHeuristic);
        Assert.False(planner.RouteFor(request with { Via = [.. vias[..12], vias[0]] }).ViaOrderIsHeuristic);

        var charged = planner.RouteFor(request with { Budget = 70, Capacity = 70 });
        Assert.True(charged.ViaOrderIsHeuristic && charged.ChargingStops.Length > 0);
        Assert.Contains("heuristic", planner.Refusal(request with { Budget = 1 }, PlanStatus.OverBudget));
    }

    [Theory]
    [InlineData(12)]
    [InlineData(64)]
    public void The_only_order_that_one_way_arcs_allow_is_found(int count)
    {
        // Cheap shortcuts lead past via points, to which there is no way back.
        var ids = Enumerable.Range(0, count + 2).Select(i => $"w{i}").ToArray();
        var arcs = Enumerable.Range(0, count + 1).SelectMany(i => new Arc[]
        {
            new(i, i + 1, FuzzyEnergy.Crisp(10)),
            new(i, Math.Min(i + 2, count + 1), FuzzyEnergy.Crisp(1)),
        });
        var planner = new Planner(new Roadmap([.. ids.Select(id => new Waypoint(id))], [.. arcs]));
        var vias = ids[1..^1];
        new Random(1).Shuffle(vias);
        Assert.Equal(ids, planner.RouteFor(new(ids[0], ids[^1]) { Via = vias, AnyOrder = true }).WaypointIds);
    }

    [Fact]
    public void The_heuristic_comes_close_to_the_best_order()
    {
        var ratios = Enumerable.Range(0, 30).Select(seed =>
        {
            var random = new Random(seed);
            string[] ids = [.. Enumerable.Range(0, 14).Select(_ => $"w{random.Next(400)}")];
            var energies = new Planner(RoadmapFamilies.Grid(20, seed)).Costs(ids, ids).Energies;
            var costs = new double[14, 14];
            for (var i = 0; i < energies.Length; i++)
            {
                costs[i / 14, i % 14] = energies[i]!.Value.WorstCase;
            }

            return Cost(costs, OrderHeuristic.Find(costs)) / Cost(costs, new EveryOrder(costs).FindBest()!);
        }).ToList();
        Assert.InRange(ratios.Average(), 1 - 1e-9, 1.01);
        Assert.InRange(ratios.Max(), 1 - 1e-9, 1.05);
    }

    private static double Cost(double[,] costs, int[] order) =>
        order.Prepend(order.Length).Zip(order.Append(order.Length), (from, to) => costs[from, to]).Sum();

    private static IEnumerable<int[]> Permutations(int[] items) => items.Length == 0
        ? [[]]
        : items.SelectMany(first => Permutations([.. items.Except([first])]).Select(rest => (int[])[first, .. rest]));
}
