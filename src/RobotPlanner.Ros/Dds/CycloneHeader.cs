using System.Buffers;
using System.Buffers.Binary;
using System.Runtime.InteropServices;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros.Dds;

/// <summary>
/// What rmw_cyclonedds_cpp puts between the encapsulation header and the message, in a request and in its reply. Its
/// size leaves the alignment of the message as it is.
/// </summary>
/// <param name="Client">A number that the client chose for itself.</param>
/// <param name="Call">The number of the call.</param>
[StructLayout(LayoutKind.Sequential)]
internal readonly record struct CycloneHeader(long Client, long Call)
{
    private const int Size = 2 * sizeof(long);
    private const int End = CdrWriter.HeaderSize + Size;

    /// <summary>Reads the header in the payload's byte order. A payload that is too short has one of zeros.</summary>
    public static CycloneHeader Read(ReadOnlySpan<byte> payload)
    {
        if (payload.Length < End)
        {
            return default;
        }

        var header = MemoryMarshal.Read<CycloneHeader>(payload[CdrWriter.HeaderSize..]);
        return payload[1] == 1 == BitConverter.IsLittleEndian
            ? header
            : new(BinaryPrimitives.ReverseEndianness(header.Client), BinaryPrimitives.ReverseEndianness(header.Call));
    }

    /// <summary>The payload without the header. One that is too short becomes empty, which no type can read.</summary>
    public static byte[] RemoveFrom(ReadOnlySpan<byte> payload) =>
        payload.Length < End ? [] : [.. payload[..CdrWriter.HeaderSize], .. payload[End..]];

    /// <summary>Writes one of our payloads with this header in it, and returns its sequence number.</summary>
    public long Write(Endpoint writer, ReadOnlySpan<byte> payload, SampleId related, Gid? addressee)
    {
        var buffer = ArrayPool<byte>.Shared.Rent(payload.Length + Size);
        payload[..CdrWriter.HeaderSize].CopyTo(buffer);
        MemoryMarshal.Write(buffer.AsSpan(CdrWriter.HeaderSize), in this);
        payload[CdrWriter.HeaderSize..].CopyTo(buffer.AsSpan(End));
        var sequence = writer.Write(buffer.AsSpan(0, payload.Length + Size), related, addressee);
        ArrayPool<byte>.Shared.Return(buffer);
        return sequence;
    }
}
