namespace RobotPlanner.Ros.Messages;

/// <summary>Converts messages to and from the bytes that ROS sends. Needs no Fast DDS. Thread safe.</summary>
public static class Cdr
{
    /// <summary>The payload of a message, with its four-byte header and padded to a multiple of four bytes.</summary>
    public static byte[] Serialize<T>(T message)
        where T : IRosMessage<T> => CdrWriter.Encode(message).ToArray();

    /// <summary>Reads a payload, ignoring surplus bytes. Memory use is proportional to its size.</summary>
    /// <exception cref="InvalidDataException">It is not a message of this type.</exception>
    public static T Deserialize<T>(ReadOnlySpan<byte> payload)
        where T : IRosMessage<T> => new CdrReader(payload).ReadMessage<T>();
}
