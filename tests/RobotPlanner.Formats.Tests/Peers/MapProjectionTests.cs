using RobotPlanner.Formats.Peers;

namespace RobotPlanner.Formats.Tests.Peers;

public class MapProjectionTests
{
    // The expected metres are those of PROJ 9.1.
    [Theory]
    [InlineData("EPSG:3414", 103.7801583, 1.3006937, 22083.7385, 31449.6816)]
    [InlineData("epsg:3414", 104.02, 1.44, 48774.7987, 46854.2515)]
    [InlineData("EPSG:32632", 11.5755, 48.1374, 691603.0320, 5334780.0309)]
    [InlineData("EPSG:32756", 151.2093, -33.8688, 334368.6336, 6250948.3454)]
    [InlineData("EPSG:32601", 179.5, 65, 335017.6806, 7213023.4859)]
    [InlineData("EPSG:25833", 13.405, 52.52, 391779.2593, 5820072.1591)]
    [InlineData("EPSG:26910", -122.4194, 37.7749, 551130.7685, 4180998.8814)]
    [InlineData("EPSG:3857", 139.6917, 35.6895, 15550408.9120, 4257980.7322)]
    public void Agrees_with_PROJ_to_a_millimetre(
        string name, double longitude, double latitude, double east, double north)
    {
        var point = MapProjection.Find(name)!.Project(longitude, latitude)!.Value;

        Assert.Equal(east, point.Real, 0.001);
        Assert.Equal(north, point.Imaginary, 0.001);
    }

    [Fact]
    public void A_point_far_outside_the_zone_has_no_place() =>
        Assert.Null(MapProjection.Find("EPSG:3414")!.Project(8, 50));
}
