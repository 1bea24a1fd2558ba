namespace RobotPlanner.Nodes.Tests.Driving;

/// <summary>
/// The launch files under stock ROS 2. Skipped unless a workspace with this package built is sourced.
/// </summary>
public class LaunchFileTests
{
    [SkippableTheory]
    [InlineData("rmw_fastrtps_cpp")]
    [InlineData("rmw_cyclonedds_cpp")]
    public void The_simulation_drives_to_a_published_goal(string middleware)
    {
        RequireInstalled();
        Skip.IfNot(IsInstalled(middleware), $"{middleware} is not installed");
        var script = TestFiles.InRepository("tests/RobotPlanner.Nodes.Tests/Driving/drive_sim_launch.py");

        var (status, text) = Run(middleware, "python3", script);

        Assert.True(status == 0, text);
        Assert.DoesNotContain("[ERROR]", text);
    }

    [SkippableFact]
    public void Without_Gazebo_its_launch_file_loads_and_names_what_is_missing()
    {
        RequireInstalled();
        Skip.If(IsInstalled("ros_gz_sim"), "Gazebo is installed");

        var shown = Run("", "ros2", "launch", "robot_planner", "gazebo.launch.py", "--show-args");
        var run = Run("", "ros2", "launch", "robot_planner", "gazebo.launch.py");

        Assert.Equal((0, 1), (shown.Status, run.Status));
        Assert.Contains("'gui':", shown.Text);
        Assert.Contains("'capacity':", shown.Text);
        Assert.Contains("Missing: the package ros_gz_sim", run.Text);
        Assert.DoesNotContain("process started", run.Text);
    }

    private static void RequireInstalled() =>
        Skip.IfNot(
            IsInstalled("robot_planner", "launch/sim.launch.py"), "no workspace with robot_planner's nodes is sourced");

    private static bool IsInstalled(string package, string file = "package.xml") =>
        (Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH") ?? "").Split(':')
            .Any(prefix => File.Exists(Path.Combine(prefix, "share", package, file)));

    private static (int Status, string Text) Run(string middleware, params string[] command)
    {
        var run = ChildProcess.Run(command, null, ("RMW_IMPLEMENTATION", middleware), ("ROS_DOMAIN_ID", "92"));
        return (run.Status, run.Text);
    }
}
