namespace RobotPlanner.Ros;

/// <summary>Describes a parameter and limits its values. Immutable.</summary>
/// <typeparam name="T">The parameter's type.</typeparam>
public sealed record ParameterOptions<T>
    where T : notnull
{
    /// <summary>What <c>ros2 param describe</c> says of it. Empty by default.</summary>
    public string Description { get; init; } = "";

    /// <summary>What <see cref="Validate"/> demands, in words. Empty by default.</summary>
    public string Constraints { get; init; } = "";

    /// <summary>Whether it can be given only at start-up. False by default.</summary>
    public bool ReadOnly { get; init; }

    /// <summary>The lowest value of a number. No limit by default; with either limit, NaN is refused.</summary>
    public double? Minimum { get; init; }

    /// <summary>The highest value of a number. No limit by default.</summary>
    public double? Maximum { get; init; }

    /// <summary>
    /// Returns why a value is refused, or null. It also checks the starting value, and must change nothing, since an
    /// atomic update may still fail on another parameter.
    /// </summary>
    public Func<T, string?>? Validate { get; init; }
}
