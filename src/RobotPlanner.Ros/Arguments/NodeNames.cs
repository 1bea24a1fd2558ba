using System.Text.RegularExpressions;

namespace RobotPlanner.Ros;

/// <summary>A node's name and namespace, and the full names of its topics and services, after remapping.</summary>
internal sealed partial class NodeNames
{
    private const string Rule = "letters, digits and '_', not starting with a digit";

    // DDS allows 255 characters, of which the prefix and suffix of a request topic take nine.
    private const int LongestName = 246;

    private readonly IReadOnlyList<RemapRule> rules;

    public NodeNames(string name, string nodeNamespace, IReadOnlyList<RemapRule> rules)
    {
        this.rules = rules;
        Name = name;
        Name = CheckNodeName(Rules(RemapKinds.NodeName).FirstOrDefault()?.To ?? name);
        Namespace = CheckNamespace(Rules(RemapKinds.Namespace).FirstOrDefault()?.To ?? nodeNamespace);
        FullName = $"{Namespace.TrimEnd('/')}/{Name}";
    }

    public string Name { get; }

    public string Namespace { get; }

    public string FullName { get; }

    public static string CheckNodeName(string name) =>
        Token().IsMatch(name) ? name : throw new RosException($"'{name}' is not a valid node name: use {Rule}");

    /// <summary>Returns the namespace with its leading slash.</summary>
    public static string CheckNamespace(string name)
    {
        var full = name.StartsWith('/') ? name : "/" + name;
        return full == "/" || IsFullName(full)
            ? full
            : throw new RosException($"'{name}' is not a valid namespace: between slashes, use {Rule}");
    }

    public string ResolveTopic(string name) => Resolve(name, RemapKinds.Topic);

    public string ResolveService(string name) => Resolve(name, RemapKinds.Service);

    private static bool IsFullName(string name) => name[1..].Split('/').All(Token().IsMatch);

    [GeneratedRegex(@"\A[A-Za-z_][A-Za-z0-9_]*\z")]
    private static partial Regex Token();

    private IEnumerable<RemapRule> Rules(RemapKinds kind) =>
        rules.Where(rule => rule.Kinds.HasFlag(kind) && (rule.Node is null || rule.Node == Name));

    private string Resolve(string name, RemapKinds kind)
    {
        var full = Expand(name);
        return Rules(kind).FirstOrDefault(rule => Expand(rule.From) == full) is { } remap ? Expand(remap.To) : full;
    }

    private string Expand(string name)
    {
        var parent = Namespace.TrimEnd('/');
        var text = name.Replace("{node}", Name).Replace("{ns}", parent).Replace("{namespace}", parent);
        var full = text switch
        {
            ['/', ..] => text,
            ['~'] or ['~', '/', ..] => FullName + text[1..],
            _ => $"{parent}/{text}",
        };
        return !IsFullName(full)
            ? throw new RosException($"'{name}' is not a valid topic or service name: between slashes, use {Rule}")
            : full.Length > LongestName
            ? throw new RosException($"the name '{full}' is longer than {LongestName} characters")
            : full;
    }
}
