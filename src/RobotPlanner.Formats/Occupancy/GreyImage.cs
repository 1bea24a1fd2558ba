namespace RobotPlanner.Formats.Occupancy;

/// <summary>
/// An image's pixels, row by row from the top: each a grey level, and then an opacity if there is any.
/// </summary>
internal sealed record GreyImage(int Width, int Height, ReadOnlyMemory<byte> Pixels, bool HasAlpha = false)
{
    /// <summary>Decodes a PGM, a PNG or a BMP, told apart by content.</summary>
    /// <exception cref="InvalidDataException">It is none of them, is damaged or is too large.</exception>
    public static GreyImage Decode(byte[] file) => file switch
    {
        [(byte)'P', (byte)'2' or (byte)'5', ..] => PgmDecoder.Decode(file),
        [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => PngDecoder.Decode(file),
        [(byte)'B', (byte)'M', ..] => BmpDecoder.Decode(file),
        _ => throw new InvalidDataException("expected a PGM (P2 or P5), a PNG or a BMP image"),
    };

    /// <summary>The number of pixels that a header claims, checked before anything is allocated for them.</summary>
    public static int CountPixels(int width, int height) =>
        width > 0 && height > 0 && (long)width * height <= Limits.MapCells
            ? width * height
            : throw new InvalidDataException(FormattableString.Invariant(
                $"expected 1 to {Limits.MapCells:N0} pixels, found {width} by {height}"));
}
