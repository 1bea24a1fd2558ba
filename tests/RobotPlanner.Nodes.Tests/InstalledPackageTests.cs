namespace RobotPlanner.Nodes.Tests;

/// <summary>
/// Runs the quick ones of <c>tests/installed</c>, all of which <c>colcon test</c> runs. Skipped unless a workspace with
/// this package built is sourced.
/// </summary>
public class InstalledPackageTests
{
    [SkippableTheory]
    [InlineData("test_package", "rmw_fastrtps_cpp")]
    [InlineData("test_sim", "rmw_fastrtps_cpp")]
    [InlineData("test_sim", "rmw_cyclonedds_cpp")]
    public void It_works_under_stock_ROS(string module, string middleware)
    {
        Skip.IfNot(IsInstalled("robot_planner", "launch/sim.launch.py"), "no workspace with the nodes is sourced");
        Skip.IfNot(IsInstalled(middleware, "package.xml"), $"{middleware} is not installed");

        var run = ChildProcess.Run(
            ["python3", "-B", "-m", "unittest", module],
            TestFiles.InRepository("tests/installed"),
            ("RMW_IMPLEMENTATION", middleware));

        Assert.True(run.Status == 0, run.Text);
    }

    private static bool IsInstalled(string package, string file) =>
        (Environment.GetEnvironmentVariable("AMENT_PREFIX_PATH") ?? "").Split(':')
            .Any(prefix => File.Exists(Path.Combine(prefix, "share", package, file)));
}
