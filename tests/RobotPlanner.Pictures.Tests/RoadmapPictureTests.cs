using System.Numerics;
using RobotPlanner.Core.Planning;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Formats.Occupancy;
using RobotPlanner.Pictures;
using RobotPlanner.Pictures.Drawing;
using StbImageSharp;

namespace RobotPlanner.Pictures.Tests;

public class RoadmapPictureTests
{
    private const string Yard = """
        waypoints:
          a: {x: 0, y: 0, charger: true}
          b: {x: 10, y: 0}
          c: {x: 10, y: 5}
        arcs:
          - {from: a, to: b, two_way: true, energy: 8}
          - {from: c, to: b, energy: [1, 2, 9]}
        """;

    [Fact]
    public void North_is_up_and_the_scale_bar_is_true()
    {
        var drawn = new Drawn(Drawn.Load(Yard));
        var (a, b, c) = (drawn.PlaceOf("a"), drawn.PlaceOf("b"), drawn.PlaceOf("c"));
        var bar = Drawn.Points(Assert.Single(drawn.In(Palette.Ink, "polyline")));

        Assert.Equal((b.X - a.X) / 2, b.Y - c.Y, 0.2);
        Assert.Contains("2 m", drawn.Texts);
        Assert.Equal((b.X - a.X) / 5, bar[^1].X - bar[0].X, 0.2);
    }

    [Fact]
    public void A_one_way_arc_has_an_arrow_that_points_along_it()
    {
        var drawn = new Drawn(Drawn.Load(Yard));
        var arrow = Drawn.Points(drawn.In(Palette.Ramp(0), "polygon")[0]);

        Assert.Equal(drawn.PlaceOf("c").X, arrow[0].X, 0.2);
        Assert.All(arrow[1..], corner => Assert.True(corner.Y < arrow[0].Y));
        Assert.Contains("one way", drawn.Texts);
        Assert.Contains("charger", drawn.Texts);
    }

    [Theory]
    [InlineData((int)ArcColouring.Energy, "a")]
    [InlineData((int)ArcColouring.EnergyPerMetre, "a")]
    [InlineData((int)ArcColouring.Uncertainty, "c")]
    public void The_darkest_arc_has_the_greatest_value(int colouring, string end)
    {
        var drawn = new Drawn(Drawn.Load(Yard), new PictureOptions { Colouring = (ArcColouring)colouring });

        Assert.Contains(drawn.PlaceOf(end), Drawn.Points(Assert.Single(drawn.In(Palette.Ramp(1), "polyline"))));
    }

    [Fact]
    public void Ids_stay_text_whatever_they_hold()
    {
        string[] ids = ["<script>alert(1)</script>", "a&b \"c\" ]]>", "007", "Küche", "充電", "bell\a\uFFFF"];
        var roadmap = new Roadmap([.. ids.Select((id, i) => new Waypoint(id) { Position = new(i, i) })], []);
        var drawn = new Drawn(roadmap, new PictureOptions { Title = "<b>\0" });

        Assert.Subset(drawn.Texts.ToHashSet(), ids[..^1].Append("bell\uFFFD\uFFFD").ToHashSet());
        Assert.Empty(drawn.All("script"));
        Assert.Equal(drawn.Picture.Size.Width, Png(drawn.Picture).Width);
    }

    [Fact]
    public void Each_floor_has_a_panel_and_a_lift_names_where_it_leads()
    {
        var roadmap = Drawn.Load("""
            waypoints: {a: {x: 0, y: 0, floor: L1}, b: {x: 0, y: 0, floor: L2}, c: {x: 4, y: 3, floor: L2}}
            arcs: [{from: a, to: b, energy: 1}, {from: b, to: c, energy: 1, closed: true}]
            """);

        Assert.Subset(
            new Drawn(roadmap).Texts.ToHashSet(), new HashSet<string> { "L1", "L2", "a (to L2)", "b", "closed" });
        Assert.DoesNotContain("a (to L2)", new Drawn(roadmap, new PictureOptions { Floors = ["L2"] }).Texts);
    }

    [Fact]
    public void A_route_between_poses_starts_and_ends_at_them()
    {
        var roadmap = Drawn.Load(Yard);
        var drawn =
            new Drawn(roadmap, new() { Plan = new Planner(roadmap).Plan(new(new Pose(2, 0.5), new Pose(7, 0))) });
        var (origin, metre) = (drawn.PlaceOf("a"), (drawn.PlaceOf("b").X - drawn.PlaceOf("a").X) / 10);
        var route = Drawn.Points(drawn.In(Palette.RouteBand, "polyline")[0]);

        Assert.InRange(Vector2.Distance(origin + (metre * new Vector2(2, -0.5f)), route[0]), 0, 0.3);
        Assert.InRange(Vector2.Distance(origin + (metre * new Vector2(7, 0)), route[^1]), 0, 0.3);
        Assert.Subset(drawn.Texts.ToHashSet(), new HashSet<string> { "start", "goal" });
    }

    [Theory]
    [InlineData(0.5, 0)]
    [InlineData(0.5, Math.PI / 2)]
    [InlineData(0.004, 0)]
    public void A_wall_lies_where_the_map_puts_it(double resolution, double yaw)
    {
        // The map is 12 m square around the roadmap, with a wall one cell thick at x = 5.
        var side = (int)(12 / resolution);
        var cells = new Cell[side * side];
        Array.Fill(cells, Cell.Free);
        for (var i = 0; i < side; i++)
        {
            cells[yaw == 0 ? (i * side) + (side / 2) : (((side / 2) - 1) * side) + i] = Cell.Occupied;
        }

        var map = new OccupancyMap(cells, side, resolution, yaw == 0 ? -1 : 11, -1, yaw);
        var drawn = new Drawn(Drawn.Load(Yard), new PictureOptions { Map = map, Width = 600 });
        var (png, origin) = (Png(drawn.Picture), drawn.PlaceOf("a"));
        var metre = (drawn.PlaceOf("b").X - origin.X) / 10;
        var row = (int)(origin.Y - (3 * metre));
        var wall = Enumerable.Range((int)origin.X, (int)(9 * metre)).Where(x => png.Data[(row * png.Width) + x] < 200)
            .ToList();

        Assert.Equal(origin.X + (5 * metre), wall.Min(), 1.5);
        Assert.Equal(origin.X + ((5 + resolution) * metre), wall.Max() + 1, 1.5);
        Assert.Single(drawn.All("image"));
    }

    [Fact]
    public void A_map_elsewhere_is_noted() => Assert.Contains(
        "nowhere near",
        Assert.Single(
            new Drawn(Drawn.Load(Yard), new() { Map = new OccupancyMap([Cell.Free], 1, 1, 500, 500) }).Picture.Notes),
        StringComparison.Ordinal);

    [Fact]
    public void The_PNG_has_text_beyond_ASCII()
    {
        var titles = Array.ConvertAll(["", "Küche", "Склад"], title =>
            Png(new RoadmapPicture(Drawn.Load(Yard), new PictureOptions { Title = title, Width = 600 }))
                .Data.Count(grey => grey < 99));

        Assert.InRange(titles[1] - titles[0], 100, 1000);
        Assert.InRange(titles[2] - titles[0], 100, 1000);
    }

    [Fact]
    public void A_large_roadmap_gives_a_bounded_picture()
    {
        var drawn = new Drawn(RoadmapFamilies.Grid(side: 200));

        Assert.InRange(drawn.All("polyline").Count(), FloorPlan.MaxLanes / 4, FloorPlan.MaxLanes + 10);
        Assert.InRange(drawn.Bytes, 0, 6 << 20);
        Assert.Contains("too large to draw in full", Assert.Single(drawn.Picture.Notes), StringComparison.Ordinal);
    }

    [Fact]
    public void Floors_past_the_limit_are_noted()
    {
        var tower =
            new Roadmap([.. Enumerable.Range(0, 500).Select(i => new Waypoint($"w{i}") { Floor = $"F{i}" })], []);
        var picture = new Drawn(tower).Picture;

        Assert.InRange(picture.Size.Height, 1, 2 * picture.Size.Width);
        Assert.Contains("only 16 of the 500 floors", Assert.Single(picture.Notes), StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("a: {x: 1, y: 1}, b: {x: 1, y: 1}", "0")]
    [InlineData("a: {x: -1e9, y: 1e9}, b: {x: 1e9, y: 1e9}", "1e15")]
    [InlineData("a: {x: 1e9, y: 0}, b: {x: 1e9, y: 1e-300}", "1e-300")]
    [InlineData("a: {}, b: {}", "[0, 0, 1e15]")]
    [InlineData("a: {x: 0, y: 0}, b: {floor: up}", "1")]
    public void Extreme_roadmaps_give_finite_pictures(string waypoints, string energy)
    {
        var roadmap = Drawn.Load($"waypoints: {{{waypoints}}}\narcs: [{{from: a, to: b, energy: {energy}}}]");
        foreach (var (goal, colouring) in new[] { ("a", ArcColouring.Uncertainty), ("b", ArcColouring.EnergyPerMetre) })
        {
            var plan = new Planner(roadmap).Plan(new("a", goal));
            var drawn = new Drawn(roadmap, new PictureOptions { Plan = plan, Budget = 0, Colouring = colouring });

            Assert.DoesNotMatch("NaN|Infinity|∞", drawn.ToString());
            Assert.InRange(drawn.Bytes, 1000, 20_000);
        }
    }

    private static ImageResult Png(RoadmapPicture picture)
    {
        using var stream = new MemoryStream();
        using var canvas = new PngCanvas(picture.Size);
        picture.Draw(canvas);
        canvas.Save(stream);
        return ImageResult.FromMemory(stream.ToArray(), ColorComponents.Grey);
    }
}
