using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The releases of ROS whose message layouts are known, oldest first.</summary>
internal enum Release
{
    Humble,
    Jazzy,
    Kilted,
    Lyrical,
}

/// <summary>
/// A message whose fields or name may differ between releases. A field that a release lacks is not written, and keeps
/// its default when read. It is sent through <see cref="Endpoints"/>.
/// </summary>
internal interface IVaryingMessage<TSelf>
    where TSelf : IVaryingMessage<TSelf>
{
    static abstract string RosTypeName(Release release);

    /// <exception cref="InvalidDataException">The bytes are not a value of this type.</exception>
    static abstract TSelf Read(ref CdrReader reader, Release release);

    void Write(CdrWriter writer, Release release);
}

/// <summary>A release as a type, since messages are named and read through static members.</summary>
internal interface IRelease
{
    static abstract Release Value { get; }
}

/// <summary>A varying message as one release has it, which makes it an ordinary message.</summary>
internal sealed record InRelease<T, TRelease>(T Message) : IRosMessage<InRelease<T, TRelease>>
    where T : IVaryingMessage<T>
    where TRelease : IRelease
{
    public static string RosTypeName => T.RosTypeName(TRelease.Value);

    public static int MinimumSize => 1;

    public static InRelease<T, TRelease> Read(ref CdrReader reader) => new(T.Read(ref reader, TRelease.Value));

    public void Write(CdrWriter writer) => Message.Write(writer, TRelease.Value);
}
