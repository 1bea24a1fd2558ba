using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace RobotPlanner.Ros.Messages;

/// <summary>Writes plain CDR in the machine's byte order, for generated code. Not thread safe.</summary>
public sealed class CdrWriter
{
    internal const int HeaderSize = 4;
    private const int InitialSize = 1024;
    private const int LargestKept = 1 << 20;

    [ThreadStatic]
    private static CdrWriter? current;

    private byte[] buffer = new byte[InitialSize];
    private int length;

    private CdrWriter()
    {
    }

    /// <summary>Checks that a fixed array has its declared length.</summary>
    /// <exception cref="ArgumentException">It has another.</exception>
    public static void CheckLength(int actual, int expected, string field)
    {
        if (actual != expected)
        {
            throw new ArgumentException($"The field {field} must hold {expected} items, not {actual}.");
        }
    }

    /// <summary>Writes a number or a bool.</summary>
    public void Write<T>(T value)
        where T : unmanaged => MemoryMarshal.Write(Reserve(Unsafe.SizeOf<T>(), Unsafe.SizeOf<T>()), in value);

    /// <summary>Writes the length of a sequence.</summary>
    /// <exception cref="ArgumentException">It is over <paramref name="bound"/>.</exception>
    public void WriteCount(int count, int bound, string field) => Write(
        count <= bound ? count
            : throw new ArgumentException($"The field {field} may hold {bound} items, not {count}."));

    /// <summary>Writes a string. A NUL within it, which other ROS clients refuse, becomes U+FFFD.</summary>
    public void WriteString(string value)
    {
        value = value.Replace('\0', '\uFFFD');
        var size = Encoding.UTF8.GetByteCount(value) + 1;
        Write(size);
        var bytes = Reserve(size, 1);
        bytes[Encoding.UTF8.GetBytes(value, bytes)] = 0;
    }

    /// <summary>Writes a nested message.</summary>
    public void WriteMessage<T>(T value)
        where T : IRosMessage<T> => value.Write(this);

    /// <summary>Writes numbers or bools, without their count.</summary>
    public void WriteArray<T>(ReadOnlySpan<T> items)
        where T : unmanaged
    {
        if (!items.IsEmpty)
        {
            var bytes = MemoryMarshal.AsBytes(items);
            bytes.CopyTo(Reserve(bytes.Length, Unsafe.SizeOf<T>()));
        }
    }

    /// <summary>Writes strings, without their count.</summary>
    public void WriteStringArray(ReadOnlySpan<string> items)
    {
        foreach (var item in items)
        {
            WriteString(item);
        }
    }

    /// <summary>Writes nested messages, without their count.</summary>
    public void WriteMessageArray<T>(ReadOnlySpan<T> items)
        where T : IRosMessage<T>
    {
        foreach (var item in items)
        {
            item.Write(this);
        }
    }

    /// <summary>
    /// A whole payload: the header, the message, and zeros up to a multiple of four bytes.
    /// The result is valid until the calling thread encodes again.
    /// </summary>
    internal static ReadOnlySpan<byte> Encode<T>(T message)
        where T : IRosMessage<T>
    {
        var writer = current ??= new CdrWriter();
        writer.length = 0;
        writer.WriteArray<byte>([0, BitConverter.IsLittleEndian ? (byte)1 : (byte)0, 0, 0]);
        message.Write(writer);
        writer.Reserve(0, 4);
        if (writer.buffer.Length > LargestKept)
        {
            current = null;
        }

        return writer.buffer.AsSpan(0, writer.length);
    }

    private Span<byte> Reserve(int count, int alignment)
    {
        var start = length + ((HeaderSize - length) & (alignment - 1));
        var end = checked(start + count);
        if (end > buffer.Length)
        {
            Array.Resize(ref buffer, Math.Max(end, (int)Math.Min(2L * buffer.Length, Array.MaxLength)));
        }

        while (length < start)
        {
            buffer[length++] = 0;
        }

        length = end;
        return buffer.AsSpan(start, count);
    }
}
