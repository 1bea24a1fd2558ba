namespace RobotPlanner.Ros.Tests;

public class BackendChoiceTests
{
    private const string Enforced = "ROS_SECURITY_ENABLE=true ROS_SECURITY_STRATEGY=Enforce";
    private const string ConfiguredCyclone = "RMW_IMPLEMENTATION=rmw_cyclonedds_cpp CYCLONEDDS_URI=site.xml";

    private readonly List<string> warnings = [];

    [Theory]
    [InlineData("", false, "nothing that it lacks")]
    [InlineData("RMW_IMPLEMENTATION=rmw_cyclonedds_cpp FASTDDS_BUILTIN_TRANSPORTS=SHM", false, "nothing")]
    [InlineData("FASTDDS_BUILTIN_TRANSPORTS=UDPv4 CYCLONEDDS_URI=site.xml", false, "nothing")]
    [InlineData("ROS_SECURITY_ENABLE=false ROS_SECURITY_STRATEGY=Enforce", false, "nothing")]
    [InlineData("ROBOT_PLANNER_BACKEND=dds", false, "ROBOT_PLANNER_BACKEND is dds")]
    [InlineData("ROBOT_PLANNER_BACKEND=RCL", true, "ROBOT_PLANNER_BACKEND is rcl")]
    [InlineData("ROBOT_PLANNER_BACKEND=auto RMW_IMPLEMENTATION=rmw_zenoh_cpp", true, "rmw_zenoh_cpp")]
    [InlineData("RMW_IMPLEMENTATION=rmw_connextdds", true, "another middleware")]
    [InlineData("ROS_SECURITY_ENABLE=true", true, "security")]
    [InlineData("FASTDDS_BUILTIN_TRANSPORTS=LARGE_DATA", true, "LARGE_DATA")]
    [InlineData(ConfiguredCyclone, true, "CYCLONEDDS_URI")]
    public void Takes_rcl_for_what_the_bridge_lacks_and_says_why(string environment, bool rcl, string reason)
    {
        var choice = Choose(environment, hasRcl: true);
        Assert.Equal(rcl, choice.UsesRcl);
        Assert.Contains(reason, choice.Reason);
        Assert.Empty(warnings);
    }

    [Theory]
    [InlineData("ROBOT_PLANNER_BACKEND=rcl", false)]
    [InlineData("RMW_IMPLEMENTATION=rmw_zenoh_cpp", false)]
    [InlineData(Enforced, false)]
    [InlineData("ROS_SECURITY_ENABLE=true", true)]
    [InlineData("FASTDDS_BUILTIN_TRANSPORTS=UDPv4?max_msg_size=1400", true)]
    public void Says_what_to_do_where_rcl_is_needed_and_absent(string environment, bool offersBridge)
    {
        var message = Assert.Throws<RosException>(() => Choose(environment, hasRcl: false)).Message;
        Assert.Contains("needs the rcl back end, but it is gone. Build the robot_planner package", message);
        Assert.Equal(offersBridge, message.Contains("ROBOT_PLANNER_BACKEND=dds"));
    }

    [Theory]
    [InlineData("ROBOT_PLANNER_BACKEND=dds ROS_SECURITY_ENABLE=true", "UNSECURED")]
    [InlineData("ROBOT_PLANNER_BACKEND=dds RMW_IMPLEMENTATION=rmw_connextdds", "untested")]
    [InlineData("ROBOT_PLANNER_BACKEND=dds FASTDDS_BUILTIN_TRANSPORTS=SHM", "uses UDPv4")]
    [InlineData(ConfiguredCyclone, "ignores the interfaces")]
    public void The_bridge_warns_of_what_it_cannot_follow(string environment, string warning)
    {
        Assert.False(Choose(environment, hasRcl: false).UsesRcl);
        Assert.Contains(warning, Assert.Single(warnings));
    }

    [Theory]
    [InlineData("ROBOT_PLANNER_BACKEND=dds " + Enforced, "will not start unsecured")]
    [InlineData("ROS_SECURITY_ENABLE=TRUE ROS_SECURITY_STRATEGY=Enforce", "write exactly true and Enforce")]
    [InlineData("ROS_SECURITY_ENABLE=true ROS_SECURITY_STRATEGY=enforce", "write exactly true and Enforce")]
    [InlineData("ROBOT_PLANNER_BACKEND=dds RMW_IMPLEMENTATION=rmw_zenoh_cpp", "could not reach this one")]
    [InlineData("ROBOT_PLANNER_BACKEND=zenoh", "'zenoh'; expected auto, dds or rcl")]
    [InlineData("ROS_DOMAIN_ID=233", "from 0 to 232")]
    [InlineData("ROS_DOMAIN_ID=-1", "ROS_DOMAIN_ID is '-1'")]
    public void Refuses_to_start(string environment, string expected) =>
        Assert.Contains(expected, Assert.Throws<RosException>(() => Choose(environment, hasRcl: true)).Message);

    [Fact]
    public void Options_override_the_environment()
    {
        Assert.Equal(42, Choose("ROS_DOMAIN_ID=42", hasRcl: true).Domain);
        var choice = Choose(
            "ROS_DOMAIN_ID=x ROBOT_PLANNER_BACKEND=rcl RMW_IMPLEMENTATION=rmw_zenoh_cpp",
            hasRcl: true,
            new() { DomainId = 5, LoopbackOnly = true });
        Assert.Equal((false, 5), (choice.UsesRcl, choice.Domain));
    }

    /// <summary>Looks up variables in text such as <c>A=1 B=2</c>.</summary>
    internal static Func<string, string?> Variables(string environment) =>
        environment.Split(' ').Select(pair => pair.Split('=', 2)).ToDictionary(p => p[0], p => p[^1]).GetValueOrDefault;

    private BackendChoice Choose(string environment, bool hasRcl, RosContextOptions? options = null) =>
        BackendChoice.From(options ?? new(), Variables(environment), () => hasRcl ? null : "it is gone", warnings.Add);
}
