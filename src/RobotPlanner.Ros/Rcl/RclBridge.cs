using System.Runtime.InteropServices;
using RobotPlanner.Ros.Transport;

namespace RobotPlanner.Ros.Rcl;

/// <summary>The C API of <c>src/rcl_bridge/bridge.h</c>, which says what each function does.</summary>
internal static unsafe partial class RclBridge
{
    private const string Name = "robot_planner_rcl";
    private const string FileName = $"lib{Name}.so";
    private const int AbiVersion = 1;

    public enum Kind
    {
        Publisher,
        Subscription,
        Server,
        Client,
    }

    public enum Result
    {
        Done,
        NotNow,
        Failed,
    }

    public static string LastError => Marshal.PtrToStringUTF8(GetLastError()) ?? "";

    public static string Middleware => Marshal.PtrToStringUTF8(GetMiddleware()) ?? "";

    /// <summary>
    /// Loads the library from beside the program, or else from where colcon installed it among the prefixes of the
    /// sourced installation. Returns why it cannot, or null.
    /// </summary>
    public static string? Load(IReadOnlyList<string> prefixes)
    {
        if (prefixes.Count == 0)
        {
            return "no ROS installation is sourced";
        }

        var path = prefixes.Select(prefix => Path.Combine(prefix, "lib", "robot_planner_app"))
            .Prepend(AppContext.BaseDirectory)
            .Select(folder => Path.Combine(folder, FileName))
            .FirstOrDefault(File.Exists);
        if (path is null)
        {
            return $"{FileName} is not in the sourced installation";
        }

        if (NativeLibraries.TryOpen(path, "rp_rcl_abi_version", AbiVersion, out var problem) is not { } library)
        {
            return $"{path} {problem}";
        }

        NativeLibraries.Bind(Name, library);
        return null;
    }

    [LibraryImport(Name, EntryPoint = "rp_rcl_context_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CreateContext(int domain, string enclave, out int secured);

    [LibraryImport(Name, EntryPoint = "rp_rcl_context_destroy")]
    public static partial void DestroyContext(nint context);

    [LibraryImport(Name, EntryPoint = "rp_rcl_node_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CreateNode(nint context, string name, string nodeNamespace);

    [LibraryImport(Name, EntryPoint = "rp_rcl_node_destroy")]
    public static partial void DestroyNode(nint node);

    [LibraryImport(Name, EntryPoint = "rp_rcl_entity_create", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint CreateEntity(nint node, Kind kind, string name, string type, in QosOptions qos);

    [LibraryImport(Name, EntryPoint = "rp_rcl_entity_destroy")]
    public static partial void DestroyEntity(nint entity);

    [LibraryImport(Name, EntryPoint = "rp_rcl_send")]
    public static partial Result Send(nint entity, ReadOnlySpan<byte> data, int size, ref CallId call);

    [LibraryImport(Name, EntryPoint = "rp_rcl_take")]
    public static partial Result Take(nint context, nint entity, out byte* data, out int size, out CallId call);

    [LibraryImport(Name, EntryPoint = "rp_rcl_count_peers")]
    public static partial int CountPeers(nint entity);

    [LibraryImport(Name, EntryPoint = "rp_rcl_wait")]
    public static partial Result Wait(nint context, ReadOnlySpan<nint> entities, int count, Span<byte> ready);

    [LibraryImport(Name, EntryPoint = "rp_rcl_wake")]
    public static partial void Wake(nint context);

    [LibraryImport(Name, EntryPoint = "rp_rcl_find_layout", StringMarshalling = StringMarshalling.Utf8)]
    public static partial nint FindLayout(string type);

    [LibraryImport(Name, EntryPoint = "rp_rcl_field_at")]
    public static partial Result FieldAt(nint layout, int index, out FieldInfo field);

    [LibraryImport(Name, EntryPoint = "rp_rcl_last_error")]
    private static partial nint GetLastError();

    [LibraryImport(Name, EntryPoint = "rp_rcl_middleware")]
    private static partial nint GetMiddleware();

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct QosOptions(int Reliable, int TransientLocal, int Depth, int LifespanSeconds);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct CallId(long ClientHigh, long ClientLow, long Sequence);

    [StructLayout(LayoutKind.Sequential)]
    public readonly record struct FieldInfo(nint Name, nint Layout, int TypeId, int Length);
}
