using System.Buffers.Binary;
using System.IO.Compression;
using StbImageSharp;

namespace RobotPlanner.Formats.Occupancy;

/// <summary>Decodes PNG with StbImageSharp, once its sizes and the checksum of its pixels have been checked.</summary>
internal static class PngDecoder
{
    private const int SignatureLength = 8;
    private const int HeaderLength = 13;

    // A chunk's length, type and checksum.
    private const int ChunkOverhead = 12;

    /// <exception cref="InvalidDataException">The file is damaged or too large.</exception>
    public static GreyImage Decode(byte[] file)
    {
        using var compressed = new MemoryStream();
        var header = ReadChunks(file, compressed);
        var (width, height) =
            (BinaryPrimitives.ReadInt32BigEndian(header), BinaryPrimitives.ReadInt32BigEndian(header[4..]));
        var channels = header[9] switch { 2 => 3, 4 => 2, 6 => 4, _ => 1 };
        var pixelBytes = (long)GreyImage.CountPixels(width, height) * channels * header[8] / 8;

        // Each row of each interlacing pass adds a filter byte and some padding.
        var (inflated, most) = (0L, pixelBytes + (4L * (height + 8)));
        try
        {
            compressed.Position = 0;
            using var inflater = new ZLibStream(compressed, CompressionMode.Decompress);
            var block = new byte[1 << 14];
            for (int count; inflated <= most && (count = inflater.Read(block)) > 0;)
            {
                inflated += count;
            }

            return inflated >= pixelBytes && inflated <= most
                ? new(width, height, ImageResult.FromMemory(file, ColorComponents.GreyAlpha).Data, HasAlpha: true)
                : throw Damaged();
        }
        catch (Exception failure) when (failure is InvalidOperationException or InvalidDataException or IOException)
        {
            throw Damaged();
        }
    }

    // Gathers the compressed pixels, and returns the header.
    private static ReadOnlySpan<byte> ReadChunks(byte[] file, MemoryStream compressed)
    {
        ReadOnlySpan<byte> header = [];
        ReadOnlySpan<byte> rest = file.AsSpan(Math.Min(SignatureLength, file.Length));
        while (rest.Length >= ChunkOverhead
            && BinaryPrimitives.ReadUInt32BigEndian(rest) <= rest.Length - ChunkOverhead)
        {
            var length = BinaryPrimitives.ReadInt32BigEndian(rest);
            var type = rest[4..8];
            var data = rest.Slice(8, length);
            if (header.IsEmpty)
            {
                header = type.SequenceEqual("IHDR"u8) && length == HeaderLength ? data : throw Damaged();
            }
            else if (type.SequenceEqual("IDAT"u8))
            {
                compressed.Write(data);
            }
            else if (type.SequenceEqual("IEND"u8))
            {
                return header;
            }

            rest = rest[(ChunkOverhead + length)..];
        }

        throw Damaged();
    }

    private static InvalidDataException Damaged() => new("the PNG image is damaged or cut short");
}
