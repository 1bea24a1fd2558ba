using System.Runtime.InteropServices;
using RobotPlanner.Ros.Interop;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Who made a request, and how the reply must be marked for them to know it.</summary>
/// <param name="Writer">The writer of the request.</param>
/// <param name="Related">What a Fast DDS client looks for beside the reply.</param>
/// <param name="CycloneHeader">What a Cyclone client looks for in front of it.</param>
internal readonly record struct Caller(Gid Writer, SampleId Related, UInt128 CycloneHeader)
{
    private const int CycloneHeaderSize = 16;

    /// <summary>The bytes between the encapsulation header and the message, in request and reply alike.</summary>
    public int HeaderSize => Writer.IsCyclone ? CycloneHeaderSize : 0;

    /// <summary>The caller's reply reader, if the request named it.</summary>
    public Gid? Reader => Related.Gid.IsReader ? Related.Gid : null;

    public static Caller Of(ReadOnlySpan<byte> payload, in SampleId sample, in SampleId related)
    {
        var cyclone = sample.Gid.IsCyclone;
        Span<byte> header = stackalloc byte[CycloneHeaderSize];
        if (cyclone && payload.Length >= CdrWriter.HeaderSize + CycloneHeaderSize)
        {
            payload.Slice(CdrWriter.HeaderSize, CycloneHeaderSize).CopyTo(header);
            if (payload[1] == 1 != BitConverter.IsLittleEndian)
            {
                // The header is two 64-bit numbers, and the reply is written in our byte order.
                header[..8].Reverse();
                header[8..].Reverse();
            }
        }

        var named = !cyclone && related.Gid != default;
        return new(sample.Gid, named ? sample with { Gid = related.Gid } : sample, MemoryMarshal.Read<UInt128>(header));
    }

    /// <summary>The payload of a reply; valid until the calling thread encodes again.</summary>
    public ReadOnlySpan<byte> Encode<T>(T response)
        where T : IRosMessage<T> => CdrWriter.Encode(response, MemoryMarshal.AsBytes([CycloneHeader])[..HeaderSize]);
}
