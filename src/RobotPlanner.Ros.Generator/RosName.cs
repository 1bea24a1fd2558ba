namespace RobotPlanner.Ros.Generator;

/// <summary>The full name of a ROS type, which some releases of ROS may know by another name.</summary>
internal sealed class RosName(string usual, string other = "", string? condition = null)
{
    public string Usual => usual;

    /// <summary>A C# test of the variable <c>release</c> that picks the other name; null if there is none.</summary>
    public string? Condition => condition;

    /// <summary>The name as a C# expression.</summary>
    public string Expression => condition is null ? $"\"{usual}\"" : $"{condition} ? \"{other}\" : \"{usual}\"";

    /// <summary>The name of one part of a service or an action.</summary>
    public RosName Part(string suffix) => new(usual + suffix, other + suffix, condition);
}
