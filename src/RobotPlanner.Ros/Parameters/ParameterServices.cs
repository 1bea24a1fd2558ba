using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The six services by which ROS tools reach a node's parameters.</summary>
internal static class ParameterServices
{
    /// <summary>A reply is far larger than its request, so a request for more names gets an empty one.</summary>
    public const int MostNames = 1000;

    public static void Create(RosNode node)
    {
        var parameters = node.Parameters;
        ParameterValueMsg Value(string name) => ParameterValues.ToMessage(parameters.Find(name)?.Value);
        ParameterDescriptorMsg Describe(string name) => parameters.Find(name)?.Describe() ?? new() { Name = name };

        node.CreateService<GetParametersRequestMsg, GetParametersResponseMsg>(
            "~/get_parameters", request => new() { Values = Each(request.Names, Value) });
        node.CreateService<GetParameterTypesRequestMsg, GetParameterTypesResponseMsg>(
            "~/get_parameter_types", request => new() { Types = Each(request.Names, name => Value(name).Type) });
        node.CreateService<DescribeParametersRequestMsg, DescribeParametersResponseMsg>(
            "~/describe_parameters", request => new() { Descriptors = Each(request.Names, Describe) });
        node.CreateService<ListParametersRequestMsg, ListParametersResponseMsg>(
            "~/list_parameters", request => new() { Result = List(parameters.Names, request.Prefixes, request.Depth) });
        node.CreateService<SetParametersRequestMsg, SetParametersResponseMsg>(
            "~/set_parameters", request => new() { Results = Each(request.Parameters, one => Set(node, [one])) });
        node.CreateService<SetParametersAtomicallyRequestMsg, SetParametersAtomicallyResponseMsg>(
            "~/set_parameters_atomically", request => new() { Result = Set(node, request.Parameters) });
    }

    /// <summary>The names at most <paramref name="depth"/> levels below a prefix; a depth of 0 has no limit.</summary>
    public static ListParametersResultMsg List(IEnumerable<string> all, string[] prefixes, ulong depth)
    {
        bool Shallow(string rest) => depth == 0 || (ulong)rest.Count('.') < depth;
        bool Under(string name, string prefix) => name == prefix
            || (name.StartsWith(prefix + '.', StringComparison.Ordinal) && Shallow(name[(prefix.Length + 1)..]));
        bool Listed(string name) => prefixes.Length == 0 ? Shallow(name) : prefixes.Any(prefix => Under(name, prefix));

        var names = all.Where(Listed).ToArray();
        var parents = names.Where(name => name.Contains('.')).Select(name => name[..name.LastIndexOf('.')]);
        return new() { Names = names, Prefixes = [.. parents.Distinct()] };
    }

    private static TResult[] Each<TItem, TResult>(TItem[] items, Converter<TItem, TResult> answer) =>
        items.Length <= MostNames ? Array.ConvertAll(items, answer) : [];

    private static SetParametersResultMsg Set(RosNode node, ParameterMsg[] updates)
    {
        var reason = "the node failed while setting it; see its log";
        node.Guard(() => reason = node.Parameters.Set(updates));
        return new() { Successful = reason is null, Reason = reason ?? "" };
    }
}
