using System.Collections.Concurrent;
using System.Runtime.InteropServices;

namespace RobotPlanner.Ros.Transport;

/// <summary>Loads the native halves of the back ends, and points their imports at the files that were chosen.</summary>
internal static unsafe class NativeLibraries
{
    private static readonly ConcurrentDictionary<string, nint> Bound = [];

    static NativeLibraries() => NativeLibrary.SetDllImportResolver(
        typeof(NativeLibraries).Assembly, (name, _, _) => Bound.GetValueOrDefault(name));

    public static void Bind(string name, nint library) => Bound[name] = library;

    /// <summary>
    /// Loads a library whose function <paramref name="versionExport"/> returns <paramref name="version"/>. Otherwise
    /// it returns null, and the problem completes a sentence whose subject is the file.
    /// </summary>
    public static nint? TryOpen(string path, string versionExport, int version, out string problem)
    {
        problem = "does not exist";
        if (!File.Exists(path))
        {
            return null;
        }

        try
        {
            var library = NativeLibrary.Load(path);
            problem = "is not the bridge of this version of Robot Planner";
            return NativeLibrary.TryGetExport(library, versionExport, out var export)
                && ((delegate* unmanaged<int>)export)() == version ? library : null;
        }
        catch (Exception error) when (error is DllNotFoundException or BadImageFormatException)
        {
            // The dynamic linker's reason is the last line.
            problem = "cannot be loaded: " + error.Message.Trim().Split('\n')[^1];
            return null;
        }
    }
}
