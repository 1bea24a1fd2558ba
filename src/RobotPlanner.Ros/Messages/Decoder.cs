namespace RobotPlanner.Ros.Messages;

/// <summary>Decodes what arrives on one endpoint, and drops what is malformed with a rate-limited warning.</summary>
internal sealed class Decoder<T>(RosLogger logger, string what, int maxBytes = int.MaxValue)
    where T : class, IRosMessage<T>
{
    private readonly ThrottledLog malformed = new(logger, LogLevel.Warn);

    public T? Decode(ReadOnlySpan<byte> payload, int skip = 0)
    {
        if (payload.Length > maxBytes)
        {
            malformed.Write($"Dropped a {what} of {payload.Length} bytes: the limit is {maxBytes}");
            return null;
        }

        try
        {
            return new CdrReader(payload, skip).ReadMessage<T>();
        }
        catch (InvalidDataException error)
        {
            malformed.Write(
                $"Dropped a malformed {what} ({payload.Length} bytes, not a {T.RosTypeName}): {error.Message}");
            return null;
        }
    }
}
