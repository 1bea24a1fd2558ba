using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros.Dds;

/// <summary>Finds and loads the native bridge. Nothing else in the product needs Fast DDS.</summary>
internal static class BridgeLoader
{
    public const string FileName = $"lib{Bridge.Name}.so";
    public const string Variable = "ROBOT_PLANNER_BRIDGE";

    private static readonly Lazy<nint> Library = new(() =>
    {
        var library = Find(
            Environment.GetEnvironmentVariable(Variable),
            AppContext.BaseDirectory,
            () => BridgeCompiler.Build(BridgeCompiler.CacheFolder(), Console.Error));
        NativeLibraries.Bind(Bridge.Name, library);
        return library;
    });

    /// <exception cref="RosException">There is no usable bridge, and none can be built.</exception>
    public static void Load() => _ = Library.Value;

    /// <summary>
    /// Loads the bridge that the variable names, else the first usable one nearby, else a compiled one.
    /// </summary>
    internal static nint Find(string? named, string programFolder, Func<string> compile)
    {
        if (!string.IsNullOrEmpty(named))
        {
            return TryOpen(Path.GetFullPath(named), out var problem)
                ?? throw new RosException($"{Variable} names {named}, which {problem}");
        }

        foreach (var path in Nearby(programFolder))
        {
            // One that was built against another Fast DDS does not load, and the compiled one takes its place.
            if (TryOpen(path, out _) is { } library)
            {
                return library;
            }
        }

        var compiled = compile();
        return TryOpen(compiled, out var reason)
            ?? throw new RosException($"the Fast DDS bridge {compiled} {reason}. Delete it to have it compiled again.");
    }

    private static IEnumerable<string> Nearby(string programFolder)
    {
        yield return Path.Combine(programFolder, FileName);
        for (var folder = new DirectoryInfo(programFolder); folder is not null; folder = folder.Parent)
        {
            if (folder is { Name: "artifacts", Parent: { } root }
                && File.Exists(Path.Combine(root.FullName, "RobotPlanner.slnx")))
            {
                yield return Path.Combine(folder.FullName, "native", FileName);
            }
        }
    }

    private static nint? TryOpen(string path, out string problem) =>
        NativeLibraries.TryOpen(path, "rp_abi_version", Bridge.AbiVersion, out problem);
}
