using RobotPlanner.Core.Planning;
using RobotPlanner.Pictures;

namespace RobotPlanner.Pictures.Tests;

public class EnergyChartTests
{
    private const string Line = """
        membership: {lower: 0.4, upper: 0.8}
        waypoints: {a: {x: 0, y: 0}, b: {x: 5, y: 0, charger: true}, c: {x: 9, y: 0}}
        arcs:
          - {from: a, to: b, energy: {lower: [3, 4, 5, 6], upper: [2, 3.5, 5.5, 10]}}
          - {from: b, to: c, energy: 7}
        """;

    [Theory]
    [InlineData(12, true)]
    [InlineData(8, false)]
    public void Both_trapezoids_and_the_budget_share_one_axis(double budget, bool isSafe)
    {
        var drawn = Draw("b", budget);
        var upper = Drawn.Points(Assert.Single(drawn.In(Palette.RouteBand, "polygon")));
        var lower = Drawn.Points(Assert.Single(drawn.In(Palette.RouteCore, "polygon")));
        var mark = Drawn.Points(Assert.Single(drawn.In(isSafe ? Palette.Charger : Palette.Danger, "polyline")));
        double Energy(float x) => Math.Round(2 + (8 * (x - upper[0].X) / (upper[3].X - upper[0].X)), 2);

        Assert.Equal([2, 3.5, 5.5, 10, 3, 4, 5, 6, budget], upper.Concat(lower).Append(mark[0])
            .Select(point => Energy(point.X)));
        Assert.Equal(0.5, (lower[0].Y - lower[1].Y) / (upper[0].Y - upper[1].Y), 0.01);
        Assert.Contains("likely 3.5 to 5.5 Wh, worst case 10 Wh", drawn.Texts);
        Assert.Equal(isSafe, drawn.Texts.Contains("route"));
    }

    [Fact]
    public void A_distant_budget_is_named_at_the_edge()
    {
        var drawn = Draw("b", 5000);

        Assert.Contains("budget 5000 Wh", drawn.Texts);
        Assert.Empty(drawn.In(Palette.Charger, "polyline"));
    }

    [Fact]
    public void Each_leg_between_charges_stands_against_its_own_limit() => Assert.Subset(
        Draw("c", budget: 11, capacity: 12).Texts.ToHashSet(),
        new HashSet<string>
        {
            "All 2 legs", "Leg 1, to b", "budget 11 Wh", "Leg 2, to the goal", "capacity 12 Wh", "charge: b",
        });

    private static Drawn Draw(string goal, double budget, double? capacity = null)
    {
        var roadmap = Drawn.Load(Line);
        var plan = new Planner(roadmap).Plan(new("a", goal) { Budget = budget, Capacity = capacity });
        return new Drawn(roadmap, new PictureOptions { Plan = plan, Budget = budget, Capacity = capacity });
    }

    [Fact]
    public void Alternatives_are_plotted_with_their_times_and_energies()
    {
        var roadmap = Drawn.Load("""
            version: 2
            waypoints: {a: {}, b: {}}
            arcs: [{from: a, to: b, energy: 2, time: 90}, {from: a, to: b, energy: 5, time: 30}]
            """);
        var plan = new Planner(roadmap).Plan(new("a", "b") { Alternatives = 4 });
        var tooltips = new Drawn(roadmap, new PictureOptions { Plan = plan }).All("circle").Select(dot => dot.Value);

        Assert.Equal(["1: 30 s, 5 Wh", "2: 90 s, 2 Wh"], tooltips.Where(text => text.Contains(':')));
    }
}
