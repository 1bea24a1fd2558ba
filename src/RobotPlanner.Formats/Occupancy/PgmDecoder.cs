using System.Buffers.Text;
using static System.FormattableString;

namespace RobotPlanner.Formats.Occupancy;

/// <summary>Decodes Netpbm grey maps, binary and plain, of any depth.</summary>
internal static class PgmDecoder
{
    /// <exception cref="InvalidDataException">The file is damaged or too large.</exception>
    public static GreyImage Decode(byte[] file)
    {
        var at = 2;
        var (width, height, white) = (Number(file, ref at), Number(file, ref at), Number(file, ref at));
        var count = GreyImage.CountPixels(width, height);
        if (white is < 1 or > ushort.MaxValue)
        {
            throw new InvalidDataException(Invariant($"expected a greatest grey of 1 to 65535, found {white}"));
        }

        var isPlain = file[1] == '2';
        var bytesEach = isPlain || white > byte.MaxValue ? 2 : 1;
        var rest = file.Length - at - (isPlain ? 0 : 1);
        if (rest < (long)count * bytesEach)
        {
            throw new InvalidDataException(Invariant($"the image ends before its {width} by {height} pixels do"));
        }

        // One space ends the header, which a Windows editor may have made two.
        at += isPlain ? 0 : file[at] == '\r' && file[at + 1] == '\n' && rest > count * bytesEach ? 2 : 1;
        if (!isPlain && white == byte.MaxValue)
        {
            return new GreyImage(width, height, file.AsMemory(at, count));
        }

        var pixels = new byte[count];
        for (var i = 0; i < count; i++)
        {
            var grey = isPlain ? Number(file, ref at) : bytesEach == 1 ? file[at++] : (file[at++] << 8) | file[at++];
            pixels[i] = grey <= white
                ? (byte)(((grey * byte.MaxValue) + (white / 2)) / white)
                : throw new InvalidDataException(Invariant($"expected greys up to {white}, found {grey}"));
        }

        return new GreyImage(width, height, pixels);
    }

    private static int Number(byte[] file, ref int at)
    {
        for (var inComment = false; at < file.Length; at++)
        {
            inComment = file[at] == '#' || (inComment && file[at] is not ((byte)'\n' or (byte)'\r'));
            if (!inComment && file[at] is not ((byte)' ' or (>= (byte)'\t' and <= (byte)'\r')))
            {
                break;
            }
        }

        if (!Utf8Parser.TryParse(file.AsSpan(at), out int value, out var length) || value < 0)
        {
            throw new InvalidDataException(Invariant($"expected a whole number at byte {at} of the image"));
        }

        at += length;
        return value;
    }
}
