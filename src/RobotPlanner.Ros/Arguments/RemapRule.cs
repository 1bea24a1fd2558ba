namespace RobotPlanner.Ros;

/// <summary>What a remapping applies to.</summary>
[Flags]
internal enum RemapKinds
{
    Topic = 1,
    Service = 2,
    NodeName = 4,
    Namespace = 8,
}

/// <summary>A remapping, <c>[node:]from:=to</c>. With no node it applies to all.</summary>
internal sealed record RemapRule(string? Node, RemapKinds Kinds, string From, string To)
{
    public static RemapRule Parse(string text)
    {
        var (node, from, to) = Split(text, "from:=to");
        var rule = from.Split("://", 2) switch
        {
            ["__node" or "__name"] => new RemapRule(node, RemapKinds.NodeName, from, NodeNames.CheckNodeName(to)),
            ["__ns"] => new(node, RemapKinds.Namespace, from, NodeNames.CheckNamespace(to)),
            ["rostopic", var name] => new(node, RemapKinds.Topic, name, to),
            ["rosservice", var name] => new(node, RemapKinds.Service, name, to),
            _ => new(node, RemapKinds.Topic | RemapKinds.Service, from, to),
        };
        if (rule.Kinds is not (RemapKinds.NodeName or RemapKinds.Namespace))
        {
            // A bad name is reported now, and not only once some topic happens to match the rule.
            var names = new NodeNames("node", "/", []);
            names.ResolveTopic(rule.From);
            names.ResolveTopic(rule.To);
        }

        return rule;
    }

    /// <summary>Splits <c>[node:]left:=right</c>, the form of both remappings and parameters.</summary>
    public static (string? Node, string Left, string Right) Split(string text, string expected)
    {
        if (text.Split(":=", 2) is not [{ Length: > 0 } left, var right])
        {
            throw new RosException($"'{text}' is not of the form {expected}");
        }

        return left.Split(':', 2) is [var node, var rest] && !rest.StartsWith("//", StringComparison.Ordinal)
            ? (NodeNames.CheckNodeName(node), rest, right)
            : (null, left, right);
    }
}
