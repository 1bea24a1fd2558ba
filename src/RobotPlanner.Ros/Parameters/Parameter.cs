using RobotPlanner.Ros.Messages;

namespace RobotPlanner.Ros;

/// <summary>A declared parameter. Thread safe.</summary>
/// <typeparam name="T">bool, long, double or string, or an array of one of them.</typeparam>
public sealed class Parameter<T> : IParameter
    where T : notnull
{
    private readonly ParameterOptions<T> options;
    private volatile object current;

    internal Parameter(string name, T value, ParameterOptions<T> options)
    {
        Name = name;
        current = value;
        this.options = options;
    }

    /// <summary>
    /// Raised on the node's thread when a remote caller has set the value, before the caller is answered.
    /// </summary>
    public event Action<T>? Changed;

    /// <summary>The name.</summary>
    public string Name { get; }

    /// <summary>The present value. An array must not be changed.</summary>
    public T Value => (T)current;

    object IParameter.Value { get => current; set => current = value; }

    ParameterDescriptorMsg IParameter.Describe()
    {
        var (low, high) = (options.Minimum ?? double.NegativeInfinity, options.Maximum ?? double.PositiveInfinity);
        var limited = (options.Minimum ?? options.Maximum) is not null;
        return new()
        {
            Name = Name,
            Type = ParameterValues.ToMessage(current).Type,
            Description = options.Description,
            AdditionalConstraints = options.Constraints,
            ReadOnly = options.ReadOnly,
            FloatingPointRange = limited && current is double ? [new() { FromValue = low, ToValue = high }] : [],
            IntegerRange = limited && current is long ? [new() { FromValue = (long)low, ToValue = (long)high }] : [],
        };
    }

    string? IParameter.Check(object value)
    {
        double? number = value switch { long whole => whole, double real => real, _ => null };
        var (low, high) = (options.Minimum, options.Maximum);
        if (number is not { } x || ((low is null || x >= low) && (high is null || x <= high)))
        {
            return options.Validate?.Invoke((T)value);
        }

        FormattableString range = (low, high) switch
        {
            (_, null) => $"at least {low}",
            (null, _) => (FormattableString)$"at most {high}",
            _ => $"from {low} to {high}",
        };
        return FormattableString.Invariant($"must be {range}, not {value}");
    }

    void IParameter.RaiseChanged() => Changed?.Invoke(Value);
}

/// <summary>A parameter of any type.</summary>
internal interface IParameter
{
    string Name { get; }

    object Value { get; set; }

    ParameterDescriptorMsg Describe();

    /// <summary>Why a value of the right type is refused, or null.</summary>
    string? Check(object value);

    void RaiseChanged();
}
