using System.Runtime.InteropServices;

namespace RobotPlanner.Ros.Dds;

/// <summary>A DDS GUID, in wire order: twelve bytes that name a participant, then four for an entity in it.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct Gid(uint Vendor, uint Process, uint Instance, uint Entity)
{
    /// <summary>The same for all entities of one participant.</summary>
    public Gid Participant => this with { Entity = 0 };

    public bool IsCyclone => MemoryMarshal.AsBytes([this]) is [0x01, 0x10, ..];

    /// <summary>The last byte gives the kind of entity: these are the readers without and with a key.</summary>
    public bool IsReader => MemoryMarshal.AsBytes([this]) is [.., 0x04 or 0x07];

    /// <summary>The sixteen bytes, followed by zeros up to <paramref name="size"/>.</summary>
    public byte[] ToBytes(int size)
    {
        var bytes = new byte[size];
        MemoryMarshal.Write(bytes, in this);
        return bytes;
    }
}

/// <summary>Names a sample. An unknown sequence number is negative.</summary>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct SampleId(Gid Gid, long Sequence);
