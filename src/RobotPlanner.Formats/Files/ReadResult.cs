using System.Collections.Immutable;
using System.Diagnostics.CodeAnalysis;

namespace RobotPlanner.Formats;

/// <summary>What was read from a file, and all that is wrong with it. Immutable.</summary>
/// <typeparam name="T">What the file holds.</typeparam>
public sealed class ReadResult<T>
    where T : class
{
    internal ReadResult(T? value, ImmutableArray<Fault> faults)
    {
        Faults = faults;
        Errors = faults.RemoveAll(fault => fault.Severity != Severity.Error);
        Warnings = faults.RemoveAll(fault => fault.Severity != Severity.Warning);
        Value = Errors.IsEmpty ? value ?? throw new ArgumentNullException(nameof(value)) : null;
    }

    /// <summary>The content; null exactly when there are errors.</summary>
    public T? Value { get; }

    /// <summary>Whether there are no errors. There may be warnings.</summary>
    [MemberNotNullWhen(true, nameof(Value))]
    public bool Succeeded => Value is not null;

    /// <summary>The errors and the warnings, in the order of the file.</summary>
    public ImmutableArray<Fault> Faults { get; }

    /// <summary>The faults that stop the file from being used.</summary>
    public ImmutableArray<Fault> Errors { get; }

    /// <summary>The faults that do not.</summary>
    public ImmutableArray<Fault> Warnings { get; }
}
