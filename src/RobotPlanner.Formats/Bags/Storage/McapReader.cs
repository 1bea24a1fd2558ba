using System.Buffers;
using System.IO.Hashing;

namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>
/// Reads an MCAP file (https://mcap.dev/spec) from front to back. It uses no index, since a recorder that crashed
/// wrote none, and it holds no chunk whole.
/// </summary>
internal sealed class McapReader(TopicChooser choose, Unpacker unpacker, FaultList faults)
{
    // Messages wait for their chunk's checksum, unless the chunk has more of them than this.
    private const int MaxHeldBytes = 16 << 20;
    private const int MaxHeldMessages = 1 << 18;
    private const int MaxNameLength = 1024;

    private readonly Dictionary<ulong, string> typesBySchema = [];
    private readonly Dictionary<ulong, MessageHandler?> handlersByChannel = [];
    private readonly List<(MessageHandler Handler, double LogTime, int Size)> held = [];
    private readonly ArrayBufferWriter<byte> heldBytes = new();
    private int damagedChunks;
    private int strayMessages;

    private enum Opcode
    {
        Invalid = 0,
        Footer = 2,
        Schema = 3,
        Channel = 4,
        Message = 5,
        Chunk = 6,
    }

    public static ReadOnlySpan<byte> Magic => [0x89, (byte)'M', (byte)'C', (byte)'A', (byte)'P', (byte)'0', 13, 10];

    /// <summary>Reads a stream that stands just after the <see cref="Magic"/>.</summary>
    public void Read(Stream stream)
    {
        var file = new Section(stream, long.MaxValue);
        try
        {
            while (ReadRecord(file, isInChunk: false) != Opcode.Footer)
            {
                Release();
            }
        }
        catch (Exception failure) when (Unpacker.IsDamage(failure))
        {
            faults.Warn(default, Unpacker.CutShort);
        }

        Release();
        if (damagedChunks > 0)
        {
            faults.Warn(default, $"{Phrases.Count(damagedChunks, "damaged chunk")} left out");
        }

        if (strayMessages > 0)
        {
            faults.Warn(default, $"{Phrases.Count(strayMessages, "message")} of no known topic left out");
        }
    }

    private static string Cut(string name) => name.Length > MaxNameLength ? name[..MaxNameLength] : name;

    // The LZ4 library has no exception of its own.
    private static bool IsLz4Damage(Exception failure) =>
        failure is InvalidOperationException or NotImplementedException or ArgumentException;

    private Opcode ReadRecord(Section records, bool isInChunk)
    {
        var opcode = (Opcode)records.ReadNumber(1);
        var record = records.ReadSection();
        switch (opcode)
        {
            case Opcode.Invalid:
                throw new InvalidDataException("a record has no kind");
            case Opcode.Schema:
                typesBySchema[record.ReadNumber(2)] = Cut(record.ReadName());
                break;
            case Opcode.Channel:
                ReadChannel(record);
                break;
            case Opcode.Message:
                ReadMessage(record);
                break;
            case Opcode.Chunk when !isInChunk:
                ReadChunk(record);
                break;
        }

        record.Skip(record.Remaining);
        return opcode;
    }

    private void ReadChannel(Section record)
    {
        var id = record.ReadNumber(2);
        var type = typesBySchema.GetValueOrDefault(record.ReadNumber(2), "");
        var name = Cut(record.ReadName());
        var encoding = Cut(record.ReadName());
        handlersByChannel[id] = choose(new BagTopic(name, encoding == "cdr" ? type : $"{type} as {encoding}"));
    }

    private void ReadMessage(Section record)
    {
        if (!handlersByChannel.TryGetValue(record.ReadNumber(2), out var handler))
        {
            strayMessages++;
        }
        else if (handler is not null)
        {
            _ = record.ReadNumber(4); // The sequence number is not needed.
            var logTime = record.ReadNumber(8) / 1e9;
            _ = record.ReadNumber(8); // Nor is the time of publishing.

            var size = record.Remaining <= Unpacker.MaxMessageBytes ? (int)record.Remaining : 0;
            record.ReadExactly(heldBytes.GetSpan(size)[..size]);
            heldBytes.Advance(size);
            held.Add((handler, logTime, size));
            if (heldBytes.WrittenCount > MaxHeldBytes || held.Count > MaxHeldMessages)
            {
                Release();
            }
        }
    }

    private void ReadChunk(Section record)
    {
        record.Skip(16); // The times of its first and last message are not needed.
        var size = record.ReadNumber(8);
        var statedChecksum = record.ReadNumber(4);
        var compression = record.ReadName();
        var packed = record.ReadSection();
        unpacker.Spend(compression.Length > 0 ? size : 0);

        var checksum = statedChecksum == 0 ? null : new Crc32();
        using var unpacked = Unpacker.Open(packed, compression);
        var records = new Section(unpacked, (long)Math.Min(size, long.MaxValue), checksum);
        var isSound = false;
        try
        {
            while (records.Remaining > 0)
            {
                ReadRecord(records, isInChunk: true);
            }

            isSound = checksum is null || checksum.GetCurrentHashAsUInt32() == statedChecksum;
        }
        catch (Exception failure) when (Unpacker.IsDamage(failure) || (compression == "lz4" && IsLz4Damage(failure)))
        {
            // If the file ends within the chunk, this throws, and the messages before the cut are kept.
            record.Skip(record.Remaining);
        }

        if (!isSound)
        {
            damagedChunks++;
            held.Clear();
            heldBytes.ResetWrittenCount();
        }
    }

    private void Release()
    {
        var bytes = heldBytes.WrittenSpan;
        foreach (var (handler, logTime, size) in held)
        {
            unpacker.Deliver(handler, logTime, bytes[..size]);
            bytes = bytes[size..];
        }

        held.Clear();
        heldBytes.ResetWrittenCount();
    }
}
