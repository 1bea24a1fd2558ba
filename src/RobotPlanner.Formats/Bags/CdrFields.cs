using System.Buffers.Binary;
using System.Text;
using RobotPlanner.Core.Roadmaps;
using RobotPlanner.Core.Telemetry;

namespace RobotPlanner.Formats.Bags;

/// <summary>A pose, or the transform from a child frame into its parent, at a time in seconds.</summary>
internal readonly record struct Stamped(double Stamp, string Frame, string Child, RigidMotion Pose);

/// <summary>
/// Decodes the leading fields of the few standard messages that a bag is searched for, from plain CDR of either byte
/// order. Where the bytes do not fit, it throws an <see cref="InvalidDataException"/>.
/// </summary>
internal ref struct CdrFields
{
    private const int HeaderSize = 4;
    private const int MaxFrameName = 1024;
    private const byte StatusCharging = 1;

    private readonly ReadOnlySpan<byte> body;
    private readonly bool isLittleEndian;
    private int position;

    public CdrFields(ReadOnlySpan<byte> payload)
    {
        body = payload is [0, 0 or 1, _, _, ..] ? payload[HeaderSize..] : throw new InvalidDataException();
        isLittleEndian = payload[1] == 1;
    }

    /// <summary>Reads the length of a sequence, such as a TFMessage's transforms.</summary>
    public uint ReadCount() => (uint)ReadNumber(4);

    /// <summary>
    /// Reads a PoseStamped or a PoseWithCovarianceStamped, or, with a child frame, an Odometry or a TransformStamped.
    /// </summary>
    public Stamped ReadStamped(bool hasChild)
    {
        var stamp = ReadStamp();
        var frame = ReadFrame();
        var child = hasChild ? ReadFrame() : "";
        var origin = new Position(ReadDouble(), ReadDouble(), ReadDouble());
        var pose = new RigidMotion(origin, ReadDouble(), ReadDouble(), ReadDouble(), ReadDouble());
        return new(stamp, frame, child, pose);
    }

    /// <summary>Reads a BatteryState, with its stamp as the time.</summary>
    public BatterySample ReadBattery()
    {
        var stamp = ReadStamp();
        ReadFrame();
        var voltage = ReadFloat();
        ReadFloat(); // The temperature is not needed.
        var current = ReadFloat();
        var charge = ReadFloat();
        var capacity = ReadFloat();
        var designCapacity = ReadFloat();
        return new BatterySample(stamp)
        {
            Voltage = voltage,
            Current = current,
            Charge = charge,
            Capacity = capacity > 0 ? capacity : designCapacity,
            Percent = ReadFloat(),
            IsCharging = Take(1)[0] == StatusCharging,
        };
    }

    private double ReadStamp() => (int)ReadNumber(4) + (ReadNumber(4) / 1e9);

    // As in tf2, a leading slash is no part of a frame's name.
    private string ReadFrame() => ReadCount() is <= MaxFrameName and var size
        ? Encoding.UTF8.GetString(Take((int)size).TrimEnd((byte)0).TrimStart((byte)'/'))
        : throw new InvalidDataException();

    private float ReadFloat() => BitConverter.UInt32BitsToSingle((uint)ReadNumber(4));

    private double ReadDouble() => BitConverter.UInt64BitsToDouble(ReadNumber(8));

    private ulong ReadNumber(int size)
    {
        Take(-position & (size - 1));
        Span<byte> bytes = stackalloc byte[sizeof(ulong)];
        Take(size).CopyTo(bytes);
        if (!isLittleEndian)
        {
            bytes[..size].Reverse();
        }

        return BinaryPrimitives.ReadUInt64LittleEndian(bytes);
    }

    private ReadOnlySpan<byte> Take(int count)
    {
        position += count;
        return position <= body.Length ? body.Slice(position - count, count) : throw new InvalidDataException();
    }
}
