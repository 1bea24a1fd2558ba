using RobotPlanner.Ros.Interop;

namespace RobotPlanner.Ros.Tests;

public class DiscoverySettingsTests
{
    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("", "0 Subnet")]
    [InlineData("ROS_DOMAIN_ID=42 RMW_IMPLEMENTATION=rmw_cyclonedds_cpp ROS_LOCALHOST_ONLY=0", "42 Subnet")]
    [InlineData(
        "ROS_AUTOMATIC_DISCOVERY_RANGE=LOCALHOST ROS_STATIC_PEERS=127.0.0.2;127.0.0.3;",
        "0 Localhost 127.0.0.2 127.0.0.3")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=OFF ROS_STATIC_PEERS=127.0.0.2", "0 Off")]
    [InlineData(
        "ROS_LOCALHOST_ONLY=1 ROS_AUTOMATIC_DISCOVERY_RANGE=OFF ROS_STATIC_PEERS=127.0.0.2", "0 LoopbackInterface")]
    [InlineData("ROS_SECURITY_ENABLE=false ROS_SECURITY_STRATEGY=Enforce", "0 Subnet")]
    public void Follows_the_environment(string environment, string expected)
    {
        Assert.Equal(expected, Read(environment));
        Assert.Empty(warnings);
    }

    [Fact]
    public void Options_override_the_environment() => Assert.Equal(
        "5 Isolated",
        Read(
            "ROS_DOMAIN_ID=x ROS_STATIC_PEERS=127.0.0.2 RMW_IMPLEMENTATION=rmw_zenoh_cpp",
            new() { DomainId = 5, LoopbackOnly = true }));

    [Theory]
    [InlineData("ROS_SECURITY_ENABLE=true", "0 Subnet", "UNSECURED")]
    [InlineData("ROS_AUTOMATIC_DISCOVERY_RANGE=far", "0 Localhost", "'far'")]
    [InlineData("RMW_IMPLEMENTATION=rmw_connextdds", "0 Subnet", "untested")]
    public void Warns_of_what_it_cannot_follow(string environment, string expected, string warning)
    {
        Assert.Equal(expected, Read(environment));
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("ROS_SECURITY_ENABLE=true ROS_SECURITY_STRATEGY=Enforce", "will not start unsecured")]
    [InlineData("RMW_IMPLEMENTATION=rmw_zenoh_cpp", "rmw_zenoh_cpp is not a DDS middleware")]
    [InlineData("ROS_DOMAIN_ID=233", "from 0 to 232")]
    [InlineData("ROS_DOMAIN_ID=-1", "ROS_DOMAIN_ID is '-1'")]
    public void Refuses_to_start(string environment, string expected) =>
        Assert.Contains(expected, Assert.Throws<RosException>(() => Read(environment)).Message);

    private string Read(string environment, RosContextOptions? options = null)
    {
        var variables = environment.Split(' ').Select(pair => pair.Split('=')).ToDictionary(p => p[0], p => p[^1]);
        var settings = DiscoverySettings.From(options ?? new(), variables.GetValueOrDefault, warnings.Add);
        return $"{settings.Domain} {settings.Range} {string.Join(' ', settings.StaticPeers)}".Trim();
    }
}
