namespace RobotPlanner.Cli.Tests;

/// <summary>The command in a process of its own.</summary>
internal static class Executable
{
    private static readonly string Program = typeof(CommandLine).Assembly.Location;

    /// <summary>Starts it away from the checkout.</summary>
    public static ChildProcess Start(string[] arguments, params (string Name, string Value)[] environment) =>
        new(["dotnet", Program, .. arguments], Path.GetTempPath(), environment);

    /// <summary>Starts a script in which <c>robot-planner</c> is the command, with both its streams as one.</summary>
    public static ChildProcess Shell(string script, string folder) => new(
        ["bash", "-c", $$"""exec 2>&1; robot-planner() { dotnet "$0" "$@"; }; {{script}}""", Program],
        folder,
        ("ROS_DOMAIN_ID", "87"));
}
