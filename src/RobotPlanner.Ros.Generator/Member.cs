namespace RobotPlanner.Ros.Generator;

/// <summary>One line of a message definition: a field or a constant.</summary>
internal sealed class Member
{
    public string Name { get; set; } = "";

    /// <summary>The C# type of the member, or of one item if it is an array.</summary>
    public string ItemType { get; set; } = "";

    public bool IsMessage { get; set; }

    /// <summary>The fewest bytes that one item takes on the wire, as a C# expression.</summary>
    public string ItemSize { get; set; } = "";

    public bool IsArray { get; set; }

    /// <summary>The length of a fixed array; null for a sequence or a single value.</summary>
    public int? FixedLength { get; set; }

    /// <summary>The most items of a bounded sequence.</summary>
    public int? Bound { get; set; }

    public bool IsConstant { get; set; }

    /// <summary>The constant's value or the field's default, as a C# expression.</summary>
    public string? Value { get; set; }

    /// <summary>A C# test of the variable <c>release</c>, if only some releases of ROS have the field.</summary>
    public string? Condition { get; set; }
}
