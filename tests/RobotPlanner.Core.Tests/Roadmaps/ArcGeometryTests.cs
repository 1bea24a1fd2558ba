using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Roadmaps;

public class ArcGeometryTests
{
    // Two metres north, four east and two south, climbing six. Its first and last points are repeated.
    private readonly ArcGeometry hook = new(new(0, 0), [(0, 0), (0, 2), (4, 2), (4, 0)], new(4, 0, 6));

    [Fact]
    public void It_rises_evenly_along_its_points()
    {
        Assert.Equal(10, hook.Length);
        Assert.Equal(new Position(2, 2, 3), hook.At(0.5));
        Assert.Equal(0.5, hook.Nearest(new Position(2, 1.5)));
    }

    [Theory]
    [InlineData(0, 0.5)]
    [InlineData(0.25, 0)]
    [InlineData(1, -0.5)]
    public void Its_heading_passes_over_repeated_points(double fraction, double halfTurns) =>
        Assert.Equal(halfTurns * Math.PI, hook.HeadingAt(fraction));

    [Fact]
    public void A_part_keeps_its_corners_in_either_direction()
    {
        Assert.Equal([new(0, 1, 0.75), new(0, 2, 1.5), new Position(2, 2, 3)], hook.Part(0.125, 0.5));
        Assert.Equal([new(2, 2, 3), new(0, 2, 1.5), new Position(0, 1, 0.75)], hook.Part(0.5, 0.125));
    }

    [Fact]
    public void A_lift_has_no_heading()
    {
        var lift = new ArcGeometry(new(1, 1), [], new(1, 1, 4));
        Assert.Equal((4, new Position(1, 1, 1), null), (lift.Length, lift.At(0.25), lift.HeadingAt(0.25)));
    }
}
