using RobotPlanner.Core.Planning;

namespace RobotPlanner.Formats;

/// <summary>Something wrong in a file, and where. Immutable.</summary>
/// <param name="Severity">Whether it stops the file from being used.</param>
/// <param name="File">The file's name, as the caller gave it.</param>
/// <param name="Line">The line, from 1; 0 where the fault concerns the whole file.</param>
/// <param name="Column">The column in UTF-16 characters, from 1; 0 where the line is 0.</param>
/// <param name="Message">The cause, on one line.</param>
public sealed record Fault(Severity Severity, string File, int Line, int Column, string Message)
{
    /// <summary>The message with its list of names whole; null where the message leaves out none.</summary>
    internal string? WholeMessage { get; init; }

    /// <summary>
    /// The fault as <c>file:line:column: message</c>, with <c>warning: </c> before a warning's message.
    /// </summary>
    public override string ToString()
    {
        var place = Line > 0 ? FormattableString.Invariant($"{File}:{Line}:{Math.Max(Column, 1)}") : File;
        return $"{place}: {(Severity == Severity.Warning ? "warning: " : "")}{Message}";
    }

    /// <summary>Like <see cref="ToString"/>, but for programs, which get every name of a long list.</summary>
    internal string ToWholeString() => (this with { Message = WholeMessage ?? Message }).ToString();

    /// <inheritdoc cref="Wording.Quote"/>
    internal static string Quote(string text) => Wording.Quote(text);

    /// <inheritdoc cref="Wording.Printable"/>
    internal static string Printable(string text) => Wording.Printable(text);
}
