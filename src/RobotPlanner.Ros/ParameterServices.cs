using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>The six services by which ROS tools reach a node's parameters.</summary>
internal static class ParameterServices
{
    /// <summary>A reply is far larger than its request, so a request for more names gets an empty one.</summary>
    public const int MostNames = 1000;

    /// <param name="node">The node whose parameters they are.</param>
    /// <param name="hidesEmptyStrings">
    /// Whether a list of all parameters leaves out empty strings. Humble's <c>ros2 param load</c> crashes
    /// on one before it sends anything, and <c>ros2 param dump</c> writes whatever that list names.
    /// </param>
    public static void Create(RosNode node, bool hidesEmptyStrings)
    {
        var parameters = node.Parameters;
        ParameterValueMsg Value(string name) => ParameterValues.ToMessage(parameters.Find(name)?.Value);
        ParameterDescriptorMsg Describe(string name) => parameters.Find(name)?.Describe() ?? new() { Name = name };
        IEnumerable<string> Listed(string[] prefixes) => parameters.Names.Where(
            name => !hidesEmptyStrings || prefixes.Length > 0 || parameters.Find(name)!.Value is not "");

        node.CreateService<GetParametersRequestMsg, GetParametersResponseMsg>(
            "~/get_parameters", request => new() { Values = Each(request.Names, Value) });
        node.CreateService<GetParameterTypesRequestMsg, GetParameterTypesResponseMsg>(
            "~/get_parameter_types", request => new() { Types = Each(request.Names, name => Value(name).Type) });
        node.CreateService<DescribeParametersRequestMsg, DescribeParametersResponseMsg>(
            "~/describe_parameters", request => new() { Descriptors = Each(request.Names, Describe) });
        node.CreateService<ListParametersRequestMsg, ListParametersResponseMsg>(
            "~/list_parameters",
            request => new() { Result = List(Listed(request.Prefixes), request.Prefixes, request.Depth) });
        node.CreateAsyncService<SetParametersRequestMsg, SetParametersResponseMsg>(
            "~/set_parameters",
            async request => new()
            {
                Results = await Task.WhenAll(Each(request.Parameters, one => SetAsync(node, [one])))
                    .ConfigureAwait(false),
            });
        node.CreateAsyncService<SetParametersAtomicallyRequestMsg, SetParametersAtomicallyResponseMsg>(
            "~/set_parameters_atomically",
            async request => new() { Result = await SetAsync(node, request.Parameters).ConfigureAwait(false) });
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

    private static async Task<SetParametersResultMsg> SetAsync(RosNode node, ParameterMsg[] updates)
    {
        try
        {
            var reason = await node.Parameters.SetAsync(updates).ConfigureAwait(false);
            return new() { Successful = reason is null, Reason = reason ?? "" };
        }
        catch (Exception error)
        {
            node.Report(error);
            return new() { Reason = "the node failed while setting it; see its log" };
        }
    }
}
