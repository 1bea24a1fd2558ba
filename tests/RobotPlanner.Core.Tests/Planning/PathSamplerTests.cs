using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Planning;

public sealed class PathSamplerTests
{
    private const double North = Math.PI / 2;

    private static readonly Planner Corner = Sketch.Of(
        "a: {x: 0, y: 0, yaw: 2}, b: {x: 1.1, y: 0}, twin: {x: 1.1, y: 0}, "
            + "c: {x: 1.1, y: 2}, d: {x: 1.1, y: 2, z: 4, yaw: -1}",
        "{from: a, to: b}, {from: b, to: twin}, {from: twin, to: c}, {from: c, to: d}",
        "energy_model: {per_metre: 1}");

    [Theory]
    [InlineData("a", "c", new[] { 0, North, North, North })]
    [InlineData("a", "d", new[] { 0, North, North, North, -1 })]
    [InlineData("a", "twin", new[] { 0.0, 0, 0 })]
    [InlineData("b", "twin", new[] { 0.0, 0 })]
    [InlineData("a", "a", new[] { 2.0 })]
    public void No_resolution_gives_the_waypoints_facing_onwards(string from, string to, double[] headings)
    {
        var route = Corner.RouteFor(new(from, to) { PathResolution = 0 });
        Assert.Equal(headings, route.Path.Select(pose => pose.Yaw));
        Assert.Equal(Enumerable.Range(0, headings.Length), route.WaypointPoses);
    }

    [Fact]
    public void Lanes_are_cut_evenly_and_lifts_not_at_all()
    {
        Assert.Equal(
            [0, 11, 12, 32, 33], Corner.RouteFor(new("a", "d") { PathResolution = 0.1 }).WaypointPoses.AsEnumerable());
        Assert.Empty(Corner.RouteFor("a", "d").Path);
    }

    [Fact]
    public void A_path_runs_from_pose_to_pose_in_short_steps_each_facing_the_next()
    {
        var planner = Sketch.Load(TestFiles.InRepository("maps/warehouse.yaml")).WithTables();
        var random = new Random(1);
        var routes = 0;
        for (var i = 0; i < 600; i++)
        {
            var start = Anywhere();
            var goal = Anywhere();
            var resolution = 0.05 + random.NextDouble();
            if (planner.Plan(new(start, goal) { PathResolution = resolution }).Route is not { Path: var path } route)
            {
                continue;
            }

            routes++;
            Assert.Equal((start.X, start.Y), (Math.Round(path[0].Position.X, 9), Math.Round(path[0].Position.Y, 9)));
            Assert.Equal(
                (goal.X, goal.Y, goal.Yaw),
                (Math.Round(path[^1].Position.X, 9), Math.Round(path[^1].Position.Y, 9), path[^1].Yaw));
            Assert.Equal(
                route.Waypoints.Select(waypoint => route.Roadmap.Waypoints[waypoint].Position),
                route.WaypointPoses.Select(pose => (Position?)path[pose].Position));
            Assert.Equal(
                route.Length, path.Zip(path.Skip(1), (from, to) => from.Position.DistanceTo(to.Position)).Sum(), 1e-6);
            foreach (var (from, to) in path.Zip(path.Skip(1)))
            {
                var (x, y) = (to.Position.X - from.Position.X, to.Position.Y - from.Position.Y);
                Assert.InRange(from.Position.DistanceTo(to.Position), 1e-9, resolution + 1e-9);
                Assert.Equal(double.Hypot(x, y), (x * Math.Cos(from.Yaw)) + (y * Math.Sin(from.Yaw)), 1e-9);
            }
        }

        Assert.InRange(routes, 300, 600);

        // Half-metre steps put many poses right on lanes and waypoints.
        Pose Anywhere() => new(random.Next(72) / 2.0, random.Next(40) / 2.0) { Yaw = random.NextDouble() };
    }

    [Theory]
    [InlineData(1e-5)]
    [InlineData(double.Epsilon)]
    public void A_path_past_the_limit_is_refused(double resolution)
    {
        Assert.Contains(
            "100000 poses", Corner.Refusal(new("a", "b") { PathResolution = resolution }, PlanStatus.InvalidRequest));
        Assert.Equal(100_000, Corner.RouteFor(new("a", "b") { PathResolution = 1.1 / 99_999 }).Path.Length);
    }
}
