using System.Buffers.Binary;
using StbImageSharp;

namespace RobotPlanner.Formats.Occupancy;

/// <summary>Decodes BMP with StbImageSharp, once its sizes have been checked.</summary>
internal static class BmpDecoder
{
    // Where the headers hold each figure.
    private const int PixelsAt = 10, HeaderSizeAt = 14, WidthAt = 18, HeightAt = 22, BitsAt = 28;
    private const int HeadersLength = 54;

    /// <exception cref="InvalidDataException">The file is damaged or too large.</exception>
    public static GreyImage Decode(byte[] file)
    {
        int Field(int at) => BinaryPrimitives.ReadInt32LittleEndian(file.AsSpan(at));
        if (file.Length < HeadersLength || Field(HeaderSizeAt) < HeadersLength - HeaderSizeAt
            || Field(PixelsAt) < HeadersLength || Field(PixelsAt) > file.Length)
        {
            throw Damaged();
        }

        // A negative height stands for rows from the top.
        var (width, height) = (Field(WidthAt), (int)Math.Abs((long)Field(HeightAt)));
        GreyImage.CountPixels(width, height);
        var rowBytes = (((long)width * file[BitsAt]) + 31) / 32 * 4;
        try
        {
            return rowBytes > 0 && Field(PixelsAt) + (rowBytes * height) <= file.Length
                ? new(width, height, ImageResult.FromMemory(file, ColorComponents.GreyAlpha).Data, HasAlpha: true)
                : throw Damaged();
        }
        catch (Exception failure) when (failure is InvalidOperationException or ArgumentException or IOException)
        {
            throw Damaged();
        }
    }

    private static InvalidDataException Damaged() => new("the BMP image is damaged, cut short or compressed");
}
