using System.Buffers;
using System.Buffers.Binary;
using System.IO.Hashing;
using System.Text;

namespace RobotPlanner.Formats.Bags.Storage;

/// <summary>
/// The next so many bytes of another stream, which stays open. It reads MCAP's little-endian fields, and throws an
/// <see cref="EndOfStreamException"/> where they run out.
/// </summary>
/// <param name="source">The stream to read from.</param>
/// <param name="length">How many bytes belong to the section.</param>
/// <param name="checksum">Takes every byte, skipped ones too; null for none.</param>
internal sealed class Section(Stream source, long length, Crc32? checksum = null) : Stream
{
    private const int MaxNameBytes = 1 << 16;

    public long Remaining { get; private set; } = length;

    public override bool CanRead => true;

    public override bool CanSeek => false;

    public override bool CanWrite => false;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    /// <summary>Reads an unsigned number of up to eight bytes.</summary>
    public ulong ReadNumber(int size)
    {
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        ReadExactly(bytes[..size]);
        return BinaryPrimitives.ReadUInt64LittleEndian(bytes);
    }

    public string ReadName()
    {
        var size = ReadNumber(4);
        var bytes = size <= MaxNameBytes ? new byte[size] : throw new InvalidDataException("a name is overlong");
        ReadExactly(bytes);
        return Encoding.UTF8.GetString(bytes);
    }

    /// <summary>Reads a length, and gives the section that has so many of the bytes that follow.</summary>
    public Section ReadSection() => new(this, (long)Math.Min(ReadNumber(8), long.MaxValue));

    /// <summary>Moves past some bytes, without reading them if possible.</summary>
    public void Skip(long count)
    {
        if (count > Remaining || (source.CanSeek && count > source.Length - source.Position))
        {
            throw new EndOfStreamException();
        }

        if (checksum is null && source is Section outer)
        {
            outer.Skip(count);
            Remaining -= count;
        }
        else if (checksum is null && source.CanSeek)
        {
            source.Seek(count, SeekOrigin.Current);
            Remaining -= count;
        }
        else
        {
            var block = ArrayPool<byte>.Shared.Rent(1 << 16);
            for (; count > 0; count -= block.Length)
            {
                ReadExactly(block.AsSpan(0, (int)Math.Min(count, block.Length)));
            }

            ArrayPool<byte>.Shared.Return(block);
        }
    }

    public override int Read(Span<byte> buffer)
    {
        var count = Remaining == 0 ? 0 : source.Read(buffer[..(int)Math.Min(buffer.Length, Remaining)]);
        checksum?.Append(buffer[..count]);
        Remaining -= count;
        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override void Flush()
    {
    }

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
