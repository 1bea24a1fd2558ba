using K4os.Compression.LZ4.Streams;
using ZstdSharp;

namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>Decompresses the parts of one file, and refuses a file that unpacks to far more than its size.</summary>
/// <param name="fileSize">The size of the file as it is stored.</param>
internal sealed class Unpacker(long fileSize) : IDisposable
{
    /// <summary>
    /// The size of a message on a chosen topic. A larger one is passed on empty, and so counts as undecodable.
    /// </summary>
    public const int MaxMessageBytes = 1 << 20;

    public const string CutShort = "the file is cut short or damaged, as after a crash; it was read up to there";

    private const long Allowance = 256L << 20;
    private const int MaxRatio = 200;

    private readonly Lazy<Decompressor> zstd = new(() => new Decompressor());
    private readonly Lazy<byte[]> message = new(() => new byte[MaxMessageBytes]);
    private long remaining = Allowance + (MaxRatio * fileSize);

    public static bool IsZstd(ReadOnlySpan<byte> head) => head is [0x28, 0xB5, 0x2F, 0xFD, ..];

    /// <summary>Whether a failure means that stored bytes are damaged or cut short.</summary>
    public static bool IsDamage(Exception failure) =>
        failure is InvalidDataException or EndOfStreamException or ZstdException;

    /// <summary>Counts bytes that are about to be unpacked.</summary>
    /// <exception cref="IOException">They are too many.</exception>
    public void Spend(ulong bytes)
    {
        remaining = bytes <= (ulong)remaining
            ? remaining - (long)bytes
            : throw new IOException($"it would unpack to more than {Allowance >> 20} MiB and {MaxRatio} times its "
                + "size; if you trust it, store it without compression");
    }

    /// <summary>Unpacks a stream, which stays open. The compression has the name that MCAP gives it.</summary>
    public static Stream Open(Stream packed, string compression) => compression switch
    {
        "" => packed,
        "zstd" => new DecompressionStream(packed, checkEndOfStream: true, leaveOpen: true),
        "lz4" => LZ4Stream.Decode(packed, leaveOpen: true),
        _ => throw new IOException($"expected zstd, lz4 or no compression, found {Fault.Quote(compression)}"),
    };

    /// <summary>Passes on a message, unpacked if rosbag2 compressed it. A damaged one is passed on as it is.</summary>
    public void Deliver(MessageHandler handler, double logTime, ReadOnlySpan<byte> payload)
    {
        if (IsZstd(payload))
        {
            try
            {
                payload = message.Value.AsSpan(0, zstd.Value.Unwrap(payload, message.Value));
                Spend((ulong)payload.Length);
            }
            catch (ZstdException)
            {
                // It may have filled the buffer before it failed.
                Spend(MaxMessageBytes);
            }
        }

        handler(logTime, payload);
    }

    public void Dispose()
    {
        if (zstd.IsValueCreated)
        {
            zstd.Value.Dispose();
        }
    }
}
