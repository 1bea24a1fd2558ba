using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros.Types;

/// <summary>What a back end is told of a message class.</summary>
/// <param name="Name">The full name, such as <c>nav_msgs/srv/GetPlan_Request</c>.</param>
/// <param name="FindMismatch">Says how the class differs from the installed fields, or returns null.</param>
internal sealed record MessageType(string Name, Func<IReadOnlyList<InstalledField>, string?> FindMismatch)
{
    /// <summary>The type hash, where the sourced installation has one for this layout.</summary>
    public string? Hash { get; init; }

    public static MessageType Of<T>()
        where T : IRosMessage<T> => new(T.RosTypeName, LayoutCheck.FindMismatch<T>);
}

/// <summary>One field of a type, as the sourced ROS installation defines it.</summary>
/// <param name="Name">The field's name.</param>
/// <param name="Item">The type of one item: <see cref="TypeCode.Object"/> for a message, and empty if unknown.</param>
/// <param name="Length">The length of a fixed array, or <see cref="Single"/> or <see cref="Sequence"/>.</param>
/// <param name="Fields">The fields of an item that is a message.</param>
internal sealed record InstalledField(string Name, TypeCode Item, int Length, IReadOnlyList<InstalledField> Fields)
{
    public const int Single = 0;
    public const int Sequence = -1;
}
