using System.Runtime.InteropServices;

namespace RobotPlanner.Ros.Dds;

/// <summary>The C API of <c>src/dds_bridge/bridge.h</c>.</summary>
internal static unsafe partial class Bridge
{
    public const string Name = "robot_planner_dds";
    public const int AbiVersion = 3;

    public static string LastError => Marshal.PtrToStringUTF8(GetLastError()) ?? "";

    [LibraryImport(Name, EntryPoint = "rp_participant_create")]
    public static partial nint CreateParticipant(in ParticipantOptions options, out Gid gid);

    [LibraryImport(Name, EntryPoint = "rp_participant_destroy")]
    public static partial void DestroyParticipant(nint participant);

    [LibraryImport(Name, EntryPoint = "rp_endpoint_create")]
    public static partial nint CreateEndpoint(nint participant, in EndpointOptions options, out Gid gid);

    [LibraryImport(Name, EntryPoint = "rp_endpoint_destroy")]
    public static partial void DestroyEndpoint(nint endpoint);

    [LibraryImport(Name, EntryPoint = "rp_write")]
    public static partial long Write(nint writer, ReadOnlySpan<byte> data, int size, SampleId* related, Gid* addressee);

    [LibraryImport(Name, EntryPoint = "rp_heartbeat")]
    public static partial void Heartbeat(nint writer);

    [LibraryImport(Name, EntryPoint = "rp_is_known_to")]
    public static partial int IsKnownTo(nint writer, in Gid remote);

    public static byte[] CString(string text) => System.Text.Encoding.UTF8.GetBytes(text + '\0');

    [LibraryImport(Name, EntryPoint = "rp_last_error")]
    private static partial nint GetLastError();

    [StructLayout(LayoutKind.Sequential)]
    public struct ParticipantOptions
    {
        public int Domain;
        public DiscoveryRange Range;
        public byte* StaticPeers;
        public byte* UserData;
        public byte* ProfilesFile;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct EndpointOptions
    {
        public byte* Topic;
        public byte* Type;
        public byte* UserData;
        public int Reliable;
        public int TransientLocal;
        public int Depth;
        public int LifespanSeconds;
        public Traffic Traffic;
        public delegate* unmanaged<nint, byte*, int, SampleId*, SampleId*, void> OnData;
        public delegate* unmanaged<nint, Gid*, int, void> OnMatch;
        public nint Context;
    }
}
