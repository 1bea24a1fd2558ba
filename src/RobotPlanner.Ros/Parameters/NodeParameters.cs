using System.Collections.Concurrent;
using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>A node's parameters. Only declared ones exist, and each keeps its type. Thread safe.</summary>
public sealed class NodeParameters
{
    private readonly string node;
    private readonly Dictionary<string, ParameterOverride> overrides;
    private readonly Executor executor;
    private readonly Action<ParameterEventMsg> announce;
    private readonly ConcurrentDictionary<string, IParameter> declared = [];
    private readonly Lock queueing = new();
    private Task lastUpdate = Task.CompletedTask;
    private volatile bool readOnly;

    internal NodeParameters(
        string node,
        Dictionary<string, ParameterOverride> overrides,
        Executor executor,
        Action<ParameterEventMsg> announce)
    {
        this.node = node;
        this.overrides = overrides;
        this.executor = executor;
        this.announce = announce;
    }

    /// <summary>
    /// Applies a remote update that has passed every parameter's own checks, before the values are stored. It gets the
    /// new values by name on the node's thread, and returns why it refuses them all, or null. None by default.
    /// </summary>
    public Func<IReadOnlyDictionary<string, object>, string?>? OnSet { get; set; }

    /// <summary>
    /// Like <see cref="OnSet"/>, and called after it, for work that takes long. The node's thread goes on meanwhile;
    /// the reply, the storing of the values and later updates wait for the task.
    /// </summary>
    internal Func<IReadOnlyDictionary<string, object>, Task<string?>>? OnSetAsync { get; set; }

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
            executor.Logger.Warn($"{value.Source}: ignored, since {Unknown(value.Name)}");
        }
    }

    internal IParameter? Find(string name) => declared.GetValueOrDefault(name);

    /// <summary>
    /// Declares <c>read_only</c> and returns its value. While it is true, no parameter can be set from outside, and the
    /// node is to refuse whatever else would change its roadmap.
    /// </summary>
    internal bool DeclareReadOnly()
    {
        const string Description = "Refuse to close or price arcs, to load a roadmap and to set parameters.";
        readOnly = Declare("read_only", false, new() { Description = Description, ReadOnly = true }).Value;
        return readOnly;
    }

    /// <summary>Sets all of the values or none, and returns why not. Updates take turns.</summary>
    internal Task<string?> SetAsync(ParameterMsg[] updates)
    {
        lock (queueing)
        {
            var update = SetAfterAsync(lastUpdate, updates);
            lastUpdate = update;
            return update;
        }
    }

    private static string Refusal(string name, string reason) => $"parameter '{name}': {reason}";

    private static ParameterMsg ToMessage(IParameter parameter) =>
        new() { Name = parameter.Name, Value = ParameterValues.ToMessage(parameter.Value) };

    private async Task<string?> SetAfterAsync(Task previous, ParameterMsg[] updates)
    {
        await previous.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        Dictionary<string, object> values = [];
        string? refusal = null;
        Task<string?>? slowPart = null;
        await executor.RunAsync(() =>
        {
            refusal = Check(updates, values) ?? (values.Count > 0 ? OnSet?.Invoke(values) : null);
            if (refusal is null && values.Count > 0)
            {
                slowPart = OnSetAsync?.Invoke(values);
                if (slowPart is null)
                {
                    Store(values);
                }
            }
        }).ConfigureAwait(false);
        if (slowPart is null)
        {
            return refusal;
        }

        refusal = await slowPart.ConfigureAwait(false);
        if (refusal is null)
        {
            await executor.RunAsync(() => Store(values)).ConfigureAwait(false);
        }

        return refusal;
    }

    /// <summary>Collects the new values by name, and returns why one of them is refused, or null.</summary>
    private string? Check(ParameterMsg[] updates, Dictionary<string, object> values)
    {
        if (readOnly)
        {
            return $"{node} was started with read_only, so no parameter can be set";
        }

        foreach (var update in updates)
        {
            if (Find(update.Name) is not { } parameter)
            {
                return Unknown(update.Name);
            }

            var value = ParameterValues.FromMessage(update.Value, parameter.Value);
            if (parameter.Describe().ReadOnly)
            {
                // Repeating the present value is no change, so the node's own dump can be loaded.
                if (value is null || !ParameterValues.AreEqual(value, parameter.Value))
                {
                    return Refusal(update.Name, "it is read-only, and can be given only at start-up");
                }

                continue;
            }

            var fault =
                value is null ? $"expected {ParameterValues.Expected(parameter.Value)}" : parameter.Check(value);
            if (fault is not null)
            {
                return Refusal(update.Name, fault);
            }

            values[update.Name] = value!;
        }

        return null;
    }

    private void Store(Dictionary<string, object> values)
    {
        var changed = values.Keys.Select(name => declared[name]).ToList();
        changed.ForEach(parameter => parameter.Value = values[parameter.Name]);
        announce(new() { Node = node, ChangedParameters = [.. changed.Select(ToMessage)] });
        changed.ForEach(parameter => parameter.RaiseChanged());
    }

    private string Unknown(string name) => $"{node} has no parameter '{name}' (it has {string.Join(", ", Names)})";
}
