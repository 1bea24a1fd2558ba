using System.Text.RegularExpressions;

namespace RobotPlanner.Ros.Generator;

/// <summary>Reads the comments that let one interface file stand for a type in several releases of ROS.</summary>
/// <remarks>
/// A field that ends in <c># @since jazzy</c> or <c># @before jazzy</c> is on the wire in those releases only. A line
/// <c># @name package/msg/Type</c> gives the ROS name where it is not the file's, and may end in the same way.
/// </remarks>
internal static class Annotations
{
    private static readonly Regex Releases = new(@"@(?<side>since|before) (?<release>humble|jazzy|kilted|lyrical)\s*$");
    private static readonly Regex NameLine = new(@"^# @name (?<name>\w+/\w+/\w+).*$", RegexOptions.Multiline);

    /// <summary>The releases that a comment names, as a C# test of the variable <c>release</c>; null for all.</summary>
    public static string? Condition(string comment)
    {
        if (Releases.Match(comment) is not { Success: true } match)
        {
            return null;
        }

        var comparison = match.Groups["side"].Value == "since" ? ">=" : "<";
        var release = match.Groups["release"].Value;
        return $"release {comparison} Release.{char.ToUpperInvariant(release[0])}{release.Substring(1)}";
    }

    /// <summary>The ROS name of the type in a file.</summary>
    public static RosName Name(string text, string nameOfFile)
    {
        if (NameLine.Match(text) is not { Success: true } line)
        {
            return new(nameOfFile);
        }

        var stated = line.Groups["name"].Value;
        return Condition(line.Value) is { } condition ? new(nameOfFile, stated, condition) : new(stated);
    }
}
