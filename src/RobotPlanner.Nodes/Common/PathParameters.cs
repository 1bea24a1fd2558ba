using RobotPlanner.Ros;

namespace RobotPlanner.Nodes.Common;

/// <summary>Checks and completes the paths that parameters give.</summary>
internal static class PathParameters
{
    /// <summary>Declares an optional path that can be given only at start-up, and returns it expanded.</summary>
    public static string FixedPath(this NodeParameters parameters, string name, string description) =>
        ExpandHome(parameters.Fixed(name, "", description, Check));

    /// <summary>Why a value cannot be a node's <c>roadmap</c>, or null.</summary>
    public static string? CheckRoadmap(string path) => path.Length > 0
        ? Check(path)
        : "expected the path of a roadmap file, as in --ros-args -p roadmap:=maps/warehouse.yaml";

    /// <summary>Replaces a leading <c>~/</c>, which a shell leaves alone after <c>:=</c> and in a file.</summary>
    public static string ExpandHome(string path) =>
        path.StartsWith("~/", StringComparison.Ordinal)
        && Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) is { Length: > 0 } home
            ? Path.Join(home, path[2..])
            : path;

    private static string? Check(string path) =>
        path.Contains('\0', StringComparison.Ordinal) ? "a path cannot hold a zero byte" : null;
}
