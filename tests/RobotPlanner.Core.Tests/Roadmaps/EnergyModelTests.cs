using System.Collections.Immutable;
using RobotPlanner.Core.Fuzzy;
using RobotPlanner.Core.Roadmaps;

namespace RobotPlanner.Core.Tests.Roadmaps;

public class EnergyModelTests
{
    private static readonly Waypoint Foot = new("foot") { Position = new(0, 0) };
    private static readonly Waypoint Top = new("top") { Position = new(4, 0, 3) };

    private static readonly EnergyModel Model = new(FuzzyEnergy.Crisp(2))
    {
        PerMetreClimbed = FuzzyEnergy.Crisp(100),
        PerFloorChange = FuzzyEnergy.Crisp(1000),
        Surfaces = ImmutableDictionary<string, double>.Empty.Add("carpet", 1.5),
    };

    [Fact]
    public void Only_the_way_up_pays_for_the_climb()
    {
        Assert.Equal(310, Price(Foot, Top));
        Assert.Equal(10, Price(Top, Foot));
    }

    [Fact]
    public void A_surface_scales_the_distance_alone() => Assert.Equal(324, Price(Foot, Top, 8, "carpet"));

    [Fact]
    public void A_change_of_floor_is_paid_once() => Assert.Equal(1010, Price(Top with { Floor = "L1" }, Foot));

    [Theory]
    [InlineData(null, null, "'sink' has no position")]
    [InlineData(1.0, "carpt", "did you mean 'carpet'?")]
    [InlineData(1e308, "carpet", "outside 0 to 1e15")]
    public void What_cannot_be_priced_says_why(double? length, string? surface, string cause)
    {
        Assert.False(Model.TryPrice(Foot, new Waypoint("sink"), length, surface, out _, out var error));
        Assert.Contains(cause, error);
    }

    private static double Price(Waypoint from, Waypoint to, double? length = null, string? surface = null)
    {
        Assert.True(Model.TryPrice(from, to, length, surface, out var energy, out var error), error);
        return energy.WorstCase;
    }
}
