using System.Collections.Concurrent;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>A node's parameters. Only declared ones exist, and each keeps its type. Thread safe.</summary>
public sealed class NodeParameters
{
    private readonly string node;
    private readonly Dictionary<string, ParameterOverride> overrides;
    private readonly RosLogger logger;
    private readonly Action<ParameterEventMsg> announce;
    private readonly ConcurrentDictionary<string, IParameter> declared = [];

    internal NodeParameters(
        string node,
        Dictionary<string, ParameterOverride> overrides,
        RosLogger logger,
        Action<ParameterEventMsg> announce) =>
        (this.node, this.overrides, this.logger, this.announce) = (node, overrides, logger, announce);

    /// <summary>
    /// Applies a remote update that has passed every parameter's own checks, before the values are stored. It gets the
    /// new values by name on the node's thread, and returns why it refuses them all, or null. None by default.
    /// </summary>
    public Func<IReadOnlyDictionary<string, object>, string?>? OnSet { get; set; }

    internal IEnumerable<string> Names => declared.Keys.Order(StringComparer.Ordinal);

    /// <summary>Declares a parameter, with the value given at start-up or else the default.</summary>
    /// <typeparam name="T">bool, long, double or string, or an array of one of them.</typeparam>
    /// <exception cref="RosException">The value is of the wrong type, or fails the options' checks.</exception>
    public Parameter<T> Declare<T>(string name, T defaultValue, ParameterOptions<T>? options = null)
        where T : notnull
    {
        _ = ParameterValues.ToMessage(defaultValue);
        var given = overrides.GetValueOrDefault(name);
        RosException Fault(string reason) =>
            new($"{(given is null ? "" : given.Source + ": ")}{Refusal(name, reason)}");

        var value = given is null ? defaultValue
            : given.As(typeof(T)) ?? throw Fault($"expected {ParameterValues.Expected(defaultValue)}, not {given}");
        var parameter = new Parameter<T>(name, (T)value, options ?? new());
        if (((IParameter)parameter).Check(value) is { } reason)
        {
            throw Fault(reason);
        }

        if (!declared.TryAdd(name, parameter))
        {
            throw new InvalidOperationException($"The parameter '{name}' is declared already.");
        }

        announce(new() { Node = node, NewParameters = [ToMessage(parameter)] });
        return parameter;
    }

    /// <summary>
    /// Warns of each value given for this node that no parameter has taken, as a misspelt name would be. Values under a
    /// file's <c>/**</c> are passed over. Call it after the last declaration.
    /// </summary>
    public void WarnOfUndeclared()
    {
        foreach (var value in overrides.Values.Where(value => value.IsSpecific && !declared.ContainsKey(value.Name)))
        {
            logger.Warn($"{value.Source}: ignored, since {Unknown(value.Name)}");
        }
    }

    internal IParameter? Find(string name) => declared.GetValueOrDefault(name);

    /// <summary>Sets all of the values or none, and returns why not. Called on the node's thread.</summary>
    internal string? Set(ReadOnlySpan<ParameterMsg> updates)
    {
        Dictionary<string, object> values = [];
        foreach (var update in updates)
        {
            if (Find(update.Name) is not { } parameter)
            {
                return Unknown(update.Name);
            }

            var value = ParameterValues.FromMessage(update.Value, parameter.Value);
            var reason = parameter.Describe().ReadOnly ? "it is read-only, and can be given only at start-up"
                : value is null ? $"expected {ParameterValues.Expected(parameter.Value)}"
                : parameter.Check(value);
            if (reason is not null)
            {
                return Refusal(update.Name, reason);
            }

            values[update.Name] = value!;
        }

        if (values.Count == 0)
        {
            return null;
        }

        if (OnSet?.Invoke(values) is { } refusal)
        {
            return refusal;
        }

        var changed = values.Keys.Select(name => declared[name]).ToList();
        changed.ForEach(parameter => parameter.Value = values[parameter.Name]);
        announce(new() { Node = node, ChangedParameters = [.. changed.Select(ToMessage)] });
        changed.ForEach(parameter => parameter.RaiseChanged());
        return null;
    }

    private static string Refusal(string name, string reason) => $"parameter '{name}': {reason}";

    private static ParameterMsg ToMessage(IParameter parameter) =>
        new() { Name = parameter.Name, Value = ParameterValues.ToMessage(parameter.Value) };

    private string Unknown(string name) => $"{node} has no parameter '{name}' (it has {string.Join(", ", Names)})";
}
