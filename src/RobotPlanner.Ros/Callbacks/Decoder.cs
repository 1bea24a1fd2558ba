using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>Decodes what arrives on one endpoint, and drops what is malformed with a rate-limited warning.</summary>
internal sealed class Decoder<T>(RosLogger logger, string what, int maxBytes = int.MaxValue)
    where T : class, IRosMessage<T>
{
    private readonly ThrottledLog malformed = new(logger, LogLevel.Warn);

    public T? Decode(ReadOnlySpan<byte> payload)
    {
        if (payload.Length > maxBytes)
        {
            malformed.Write($"Dropped a {what} of {payload.Length} bytes: the limit is {maxBytes}");
            return null;
        }

        try
        {
            return Cdr.Deserialize<T>(payload);
        }
        catch (InvalidDataException error)
        {
            malformed.Write(
                $"Dropped a malformed {what} ({payload.Length} bytes, not a {T.RosTypeName}): {error.Message}");
            return null;
        }
    }
}
