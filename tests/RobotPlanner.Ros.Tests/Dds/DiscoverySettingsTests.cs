using RobotPlanner.Ros.Dds;

namespace RobotPlanner.Ros.Tests;

public class DiscoverySettingsTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("", "Subnet")]
    [InlineData("ROS_LOCALHOST_ONLY=0", "Subnet")]
    [InlineData(
        "ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST ROS_STATIC_PEERS=127.0.0.2;127.0.0.3;",
        "Localhost 127.0.0.2 127.0.0.3")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=OFF ROS_STATIC_PEERS=127.0.0.2", "Off")]
    [InlineData(
        "ROS_LOCALHOST_ONLY=1 ROS_AUTOMATIC_DISCOVERY_RANGE=OFF ROS_STATIC_PEERS=127.0.0.2", "LoopbackInterface")]
    [InlineData("ROS_LOCALHOST_ONLY=1 ROS_DISTRO=jazzy", "LoopbackInterface")]
    [InlineData("FASTRTPS_DEFAULT_PROFILES_FILE=old.xml", "Subnet old.xml")]
    [InlineData("FASTRTPS_DEFAULT_PROFILES_FILE=old.xml FASTDDS_DEFAULT_PROFILES_FILE=new.xml", "Subnet")]
    public void Follows_the_environment(string environment, string expected)
    {
        Assert.Equal(expected, Read(environment));
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=far", "Localhost", "'far'")]
    [InlineData("ROS_LOCALHOST_ONLY=1 ROS_DISTRO=kilted", "Subnet", "ROS_LOCALHOST_ONLY is ignored")]
    [InlineData("ROS_LOCALHOST_ONLY=1 ROS_DISTRO=rolling ROS_AUTOMATIC_DISCOVERY_RANGE=OFF", "Off", "on rolling")]
    public void Warns_of_what_it_does_not_follow(string environment, string expected, string warning)
    {
        Assert.Equal(expected, Read(environment));
        Assert.Contains(warning, Assert.Single(warnings));
    }

    private string Read(string environment)
    {
        var settings = DiscoverySettings.From(BackendChoiceTests.Variables(environment), warnings.Add);
        return $"{settings.Range} {string.Join(' ', settings.StaticPeers)}{settings.ProfilesFile}".Trim();
    }
}
