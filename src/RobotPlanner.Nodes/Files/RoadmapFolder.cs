using System.Diagnostics.CodeAnalysis;
using RobotPlanner.Formats;

namespace RobotPlanner.Nodes.Files;

/// <summary>
/// Confines the roadmaps that remote callers may name to the folder of the one the node started with.
/// </summary>
internal sealed class RoadmapFolder
{
    private const int MaxPathLength = 4096;

    private readonly string startingName;
    private readonly string startingPath;
    private readonly string folder;

    public RoadmapFolder(string startingRoadmap)
    {
        startingName = startingRoadmap;
        startingPath = Absolute(startingRoadmap);
        folder = Path.GetDirectoryName(startingPath) ?? startingPath;
    }

    /// <summary>
    /// A path from the working folder. Its <c>..</c> stay, since after a link they do not cancel out.
    /// </summary>
    public static string Absolute(string path) => Path.Combine(Environment.CurrentDirectory, path);

    /// <summary>The absolute form of a name, links unresolved. A relative one starts from the folder.</summary>
    public string Locate(string name) => name == startingName ? startingPath : Path.Combine(folder, name);

    /// <summary>Finds the file to open for a name. Ask before every read, since links can change.</summary>
    public bool TryResolve(string name, [NotNullWhen(true)] out string? path, [NotNullWhen(false)] out string? error)
    {
        // The operator chose the starting roadmap, so it may be a link to anywhere, as in a symlinked install.
        path = Locate(name) == startingPath ? startingPath : Confine(name);

        // One wording for every refusal, so that it tells nothing of what exists outside.
        error = path is null ? $"{Fault.Quote(name)} is not a file in the starting roadmap's folder, {folder}" : null;
        return path is not null;
    }

    private string? Confine(string name)
    {
        if (name.Length > MaxPathLength || name.Contains('\0', StringComparison.Ordinal))
        {
            return null;
        }

        try
        {
            // A pipe, a socket or a device has no length, and opening one could block for ever.
            return LinuxFiles.RealPath(Locate(name)) is { } path && LinuxFiles.RealPath(folder) is { } inside
                && path.StartsWith(inside.TrimEnd('/') + '/', StringComparison.Ordinal)
                && new FileInfo(path) is { Exists: true, Length: > 0 }
                ? path
                : null;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }
}
