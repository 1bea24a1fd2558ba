using System.Text;

namespace RobotPlanner.Formats;

/// <summary>Decodes text as people save it: UTF-8, UTF-16 or UTF-32, marked or not, and else Windows-1252.</summary>
internal static class TextInput
{
    // A noncharacter, which stands in for bytes that do not decode.
    private const char Undecodable = '\uFFFF';
    private const int BlockSize = 1 << 15;
    private const int Utf8 = 65001, Utf16 = 1200, Utf16BigEndian = 1201, Utf32 = 12000, Utf32BigEndian = 12001;

    /// <summary>
    /// A file's whole text, without its byte-order mark and with its own line ends; null after an error.
    /// </summary>
    public static string? ReadAll(string path, FaultList faults, long maxBytes = Limits.WholeFileBytes) =>
        InputFile.Read(path, faults, maxBytes, stream => Open(stream, faults)?.Invoke().ReadToEnd());

    /// <summary>The same, from a file's bytes.</summary>
    public static string? Decode(byte[] bytes, FaultList faults) =>
        Open(new MemoryStream(bytes), faults)?.Invoke().ReadToEnd();

    /// <summary>
    /// Finds the encoding of a seekable stream. Each call of the result reads the text from its start, and spoils the
    /// reader before. Null after an error.
    /// </summary>
    public static Func<TextReader>? Open(Stream stream, FaultList faults)
    {
        var (codePage, markLength) = Sniff(stream);
        var encoding = Encoding.GetEncoding(
            codePage, EncoderFallback.ReplacementFallback, new DecoderReplacementFallback(Undecodable.ToString()));
        TextReader Rewind()
        {
            stream.Position = markLength;
            return new StreamReader(
                stream, encoding, detectEncodingFromByteOrderMarks: false, BlockSize, leaveOpen: true);
        }

        var (zero, undecodable, beyondAscii) = Survey(Rewind());
        if (zero is { } zeroAt)
        {
            faults.Error(zeroAt, "expected text, found a zero byte: the file is binary or damaged");
            return null;
        }

        if (undecodable is { } at)
        {
            if (codePage != Utf8 || markLength > 0 || beyondAscii)
            {
                faults.Error(at, $"the file is {encoding.WebName.ToUpperInvariant()}, but this character is not; "
                    + "type it again and save the file as UTF-8");
                return null;
            }

            faults.Warn(at, "the file is not UTF-8, so it is read as Windows-1252; save it as UTF-8 if that is wrong");
            encoding = CodePagesEncodingProvider.Instance.GetEncoding(1252)!;
        }

        return Rewind;
    }

    // Without a mark, the zero bytes of a first character in ASCII tell the width and the byte order.
    private static (int CodePage, int MarkLength) Sniff(Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        return head[..stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false)] switch
        {
            [0xEF, 0xBB, 0xBF, ..] => (Utf8, 3),
            [0xFF, 0xFE, 0, 0] => (Utf32, 4),
            [0, 0, 0xFE, 0xFF] => (Utf32BigEndian, 4),
            [0xFF, 0xFE, ..] => (Utf16, 2),
            [0xFE, 0xFF, ..] => (Utf16BigEndian, 2),
            [> 0, 0, 0, 0] => (Utf32, 0),
            [0, 0, 0, > 0] => (Utf32BigEndian, 0),
            [> 0, 0, ..] => (Utf16, 0),
            [0, > 0, ..] => (Utf16BigEndian, 0),
            _ => (Utf8, 0),
        };
    }

    private static (TextPosition? Zero, TextPosition? Undecodable, bool BeyondAscii) Survey(TextReader reader)
    {
        var block = new char[BlockSize];
        var position = TextPosition.Start;
        TextPosition? undecodable = null;
        var beyondAscii = false;
        for (int count; (count = reader.Read(block)) > 0;)
        {
            ReadOnlySpan<char> text = block.AsSpan(0, count);
            if (text.IndexOf('\0') is >= 0 and var zero)
            {
                return (position.After(text[..zero]), null, false);
            }

            if (undecodable is null && text.IndexOf(Undecodable) is >= 0 and var bad)
            {
                undecodable = position.After(text[..bad]);
            }

            beyondAscii = beyondAscii || text.ContainsAnyInRange('\u0080', (char)(Undecodable - 1));
            position = position.After(text);
        }

        return (null, undecodable, beyondAscii);
    }
}
