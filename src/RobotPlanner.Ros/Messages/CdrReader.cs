using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Text;

namespace RobotPlanner.Ros.Messages;

/// <summary>
/// Reads plain CDR of either byte order, for generated code. Every length is checked against the bytes that remain
/// before anything is allocated; a fault is an <see cref="InvalidDataException"/>.
/// </summary>
public ref struct CdrReader
{
    private readonly ReadOnlySpan<byte> body;
    private readonly bool swap;
    private int position;

    /// <summary>Starts after the encapsulation header.</summary>
    internal CdrReader(ReadOnlySpan<byte> payload)
    {
        if (payload.Length < CdrWriter.HeaderSize || payload[0] != 0 || payload[1] > 1)
        {
            throw new InvalidDataException("it does not start with a plain CDR header");
        }

        body = payload[CdrWriter.HeaderSize..];
        swap = payload[1] == 1 != BitConverter.IsLittleEndian;
    }

    /// <summary>Reads a number or a bool.</summary>
    public T Read<T>()
        where T : unmanaged
    {
        T value = default;
        Fill(new Span<T>(ref value));
        return value;
    }

    /// <summary>Reads the length of a sequence of at most <paramref name="bound"/> items.</summary>
    public int ReadCount(int bound)
    {
        var count = Read<uint>();
        return count <= bound ? (int)count : throw new InvalidDataException($"a length of {count} is over the limit");
    }

    /// <summary>Reads a string. Bytes that are not UTF-8 become U+FFFD.</summary>
    public string ReadString() => Take(ReadCount(int.MaxValue)) switch
    {
        [] => "",
        [.. var text, 0] => Encoding.UTF8.GetString(text),
        _ => throw new InvalidDataException("a string has no closing NUL"),
    };

    /// <summary>Reads a nested message.</summary>
    public T ReadMessage<T>()
        where T : IRosMessage<T> => T.Read(ref this);

    /// <summary>Reads <paramref name="count"/> numbers or bools.</summary>
    public T[] ReadArray<T>(int count)
        where T : unmanaged
    {
        var items = Allocate<T>(count, Unsafe.SizeOf<T>());
        if (count > 0)
        {
            Fill<T>(items);
        }

        return items;
    }

    /// <summary>Reads <paramref name="count"/> strings.</summary>
    public string[] ReadStringArray(int count)
    {
        var items = Allocate<string>(count, sizeof(uint));
        for (var index = 0; index < count; index++)
        {
            items[index] = ReadString();
        }

        return items;
    }

    /// <summary>Reads <paramref name="count"/> nested messages.</summary>
    public T[] ReadMessageArray<T>(int count)
        where T : IRosMessage<T>
    {
        var items = Allocate<T>(count, T.MinimumSize);
        for (var index = 0; index < count; index++)
        {
            items[index] = T.Read(ref this);
        }

        return items;
    }

    private readonly T[] Allocate<T>(int count, int itemSize)
    {
        Require((long)count * itemSize);
        return count == 0 ? [] : new T[count];
    }

    private void Fill<T>(scoped Span<T> items)
        where T : unmanaged
    {
        var size = Unsafe.SizeOf<T>();
        var bytes = MemoryMarshal.AsBytes(items);
        Take(-position & (size - 1));
        Take(bytes.Length).CopyTo(bytes);
        if (typeof(T) == typeof(bool) && bytes.ContainsAnyExceptInRange<byte>(0, 1))
        {
            throw new InvalidDataException("a bool is neither 0 nor 1");
        }

        for (var start = 0; swap && start < bytes.Length; start += size)
        {
            bytes.Slice(start, size).Reverse();
        }
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        Require(count);
        position += count;
        return body.Slice(position - count, count);
    }

    private readonly void Require(long count)
    {
        if (count > body.Length - position)
        {
            throw EndsEarly(count);
        }
    }

    private readonly InvalidDataException EndsEarly(long count) =>
        new($"it needs {count} more bytes at offset {position}, and has {body.Length - position}");
}
